"""The ant algorithm for any assignment problem (Costa and Hertz 1997, Table 1).

The file needs only numpy, so it can be copied. Run it to see the ants give jobs to machines.
"""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

import numpy as np

Partial = Mapping[int, int]  # item: resource, in the order of assignment


class Best(NamedTuple):
    """The cheapest assignment that any ant has built."""

    resources: list[int]  # by item
    cost: float
    cycle: int  # in which it was found, from 1


def assign_by_ants(
    items: int,
    resources: int,
    cost: Callable[[list[int]], float],
    *,
    feasible: Callable[[Partial, int, int], bool] = lambda partial, item, resource: True,
    item_desirability: Callable[[Partial, int], float] = lambda partial, item: 1,
    resource_desirability: Callable[[Partial, int, int], float] = lambda partial, item, resource: 1,
    ants: int = 20,
    cycles: int = 50,
    alpha: tuple[float, float] = (1, 1),
    beta: tuple[float, float] = (1, 1),
    rho: float = 0.5,
    seed: int | None = None,
) -> Best:
    """Give each item one resource, at a low `cost`. Both are numbered from 0.

    At each stage an ant draws an item, and then a resource that is `feasible` for it, each by
    trail^α × desirability^β. `alpha` and `beta` hold the powers for items and for resources.
    Costs and desirabilities must not be negative. An ant that meets a dead end gives up.

    The paper leaves the trails to the problem. Here τ₁ lies on (stage, item) and τ₂ on (item,
    resource). After each cycle they keep the share `rho`, and every ant adds 1 / cost to its own.

    >>> hours = [[4, 1], [2, 5], [3, 9]]
    >>> assign_by_ants(3, 2, lambda s: sum(hours[i][s[i]] for i in range(3)), seed=1)[:2]
    ([1, 0, 0], 6)
    """
    if min(items, resources, ants, cycles) < 1 or not 0 <= rho <= 1:
        raise ValueError("Items, resources, ants and cycles start at 1, and rho is from 0 to 1.")
    rng, best = np.random.default_rng(seed), Best([], math.inf, 0)
    item_trail, resource_trail = np.ones((items, items)), np.ones((items, resources))

    def draw(options: list[int], trail: np.ndarray, etas: Iterable[float], decision: int) -> int:
        desirabilities = np.fromiter(etas, float)
        if not (np.isfinite(desirabilities) & (desirabilities >= 0)).all():
            raise ValueError(f"Desirabilities must be finite and at least 0, not {desirabilities}.")
        weights = trail[options] ** alpha[decision] * desirabilities ** beta[decision]
        return options[rng.choice(len(options), p=weights / sum(weights) if any(weights) else None)]

    def build() -> Partial | None:
        partial: dict[int, int] = {}
        for stage in range(items):
            left = [i for i in range(items) if i not in partial]
            item = draw(left, item_trail[stage], (item_desirability(partial, i) for i in left), 0)
            free = [j for j in range(resources) if feasible(partial, item, j)]
            if not free:
                return None
            etas = (resource_desirability(partial, item, j) for j in free)
            partial[item] = draw(free, resource_trail[item], etas, 1)
        return partial

    for cycle in range(1, cycles + 1):
        population = [solution for _ in range(ants) if (solution := build())]
        item_trail *= rho
        resource_trail *= rho
        for solution in population:
            chosen = [solution[item] for item in range(items)]
            value = cost(chosen)
            if not value >= 0:
                raise ValueError(f"A cost must be at least 0, but that of {chosen} is {value}.")
            if value < best.cost:
                best = Best(chosen, value, cycle)
            if value == 0:
                return best
            item_trail[range(items), list(solution)] += 1 / value
            resource_trail[range(items), chosen] += 1 / value
    if not best.resources:
        raise ValueError("No ant found a feasible assignment with a finite cost.")
    return best


def main() -> None:
    """Eight jobs go to three machines of 12 hours each. A job's price depends on its machine."""
    hours = [6, 5, 5, 4, 4, 3, 3, 2]
    prices = [
        (4, 9, 7),
        (3, 8, 9),
        (5, 6, 9),
        (2, 7, 4),
        (6, 3, 8),
        (2, 5, 6),
        (7, 2, 5),
        (1, 4, 3),
    ]
    jobs, machines, capacity = len(hours), 3, 12

    def price(plan: Iterable[int]) -> float:
        return sum(prices[job][machine] for job, machine in enumerate(plan))

    def fits(partial: Partial, job: int, machine: int) -> bool:
        busy = sum(hours[other] for other in partial if partial[other] == machine)
        return busy + hours[job] <= capacity

    def is_feasible(plan: tuple[int, ...]) -> bool:
        return all(fits(dict(enumerate(plan[:job])), job, plan[job]) for job in range(jobs))

    best = assign_by_ants(
        jobs,
        machines,
        price,
        feasible=fits,
        # The ants prefer to place long jobs first, and on cheap machines.
        item_desirability=lambda partial, job: hours[job],
        resource_desirability=lambda partial, job, machine: 1 / prices[job][machine],
        cycles=15,
        seed=1,
    )
    print(f"The ants give the jobs to machines {best.resources}, at a price of {best.cost}.")
    plans = list(itertools.product(range(machines), repeat=jobs))
    cheapest = min(map(price, filter(is_feasible, plans)))
    print(f"Of all {len(plans):,} plans, the cheapest that fits costs {cheapest}.")


if __name__ == "__main__":
    main()
