"""An ant's random choice: each candidate's chance is in proportion to trail^α × visibility^β."""

from coloring_ants.kernels.core.randomness import below, uniform
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel


@kernel
def _multiply_by_power(weights: Array, bases: Array, exponent: float) -> None:
    # The papers' exponents are small whole numbers, for which a product is far faster than pow.
    if exponent == 2:
        for place in range(len(weights)):
            weights[place] *= bases[place] * bases[place]
    elif exponent == 3:
        for place in range(len(weights)):
            weights[place] *= bases[place] * bases[place] * bases[place]
    elif exponent == int(exponent):
        for _ in range(int(exponent)):
            for place in range(len(weights)):
                weights[place] *= bases[place]
    else:
        for place in range(len(weights)):
            weights[place] *= bases[place] ** exponent


@inlined
def weigh(weights: Array, trails: Array, alpha: float, visibilities: Array, beta: float) -> None:
    """Fill `weights` from the first entries of the others. No exponent may be negative."""
    for place in range(len(weights)):
        weights[place] = 1.0
    _multiply_by_power(weights, trails, alpha)
    _multiply_by_power(weights, visibilities, beta)


@inlined
def _sum_of_four(weights: Array, group: int) -> float:
    first = 4 * group
    return (weights[first] + weights[first + 1]) + (weights[first + 2] + weights[first + 3])


@kernel
def total_of(weights: Array) -> float:
    # By fours, so that each addition need not wait for the one before it.
    total = 0.0
    for group in range(len(weights) >> 2):
        total += _sum_of_four(weights, group)
    for place in range(len(weights) & ~3, len(weights)):
        total += weights[place]
    return total


@kernel
def spin(rng: Array, weights: Array, total: float) -> int:
    """A place, drawn in proportion to its weight; any place if `total_of(weights)` is 0."""
    if total <= 0:
        return below(rng, len(weights))
    left, first = uniform(rng) * total, 0
    for group in range(len(weights) >> 2):
        passed = _sum_of_four(weights, group)
        if passed > left:
            break
        left -= passed
        first += 4
    for place in range(first, len(weights)):
        left -= weights[place]
        if left < 0:
            return place
    # Rounding has left a sliver over.
    last = len(weights) - 1
    while weights[last] == 0:
        last -= 1
    return last
