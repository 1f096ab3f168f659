"""The geometry of a map's regions: where two meet, and how much room each has for its disc."""

import numpy as np

from coloring_ants.graph.rings import sides_of
from coloring_ants.support.arrays import Array

_MOST_PAIRS_AT_ONCE = 2**18


def rooms_in(regions: list[Array], points: Array) -> Array:
    """How far each point is from the outline of its region."""
    rooms = np.zeros(len(regions))
    for vertex, region in enumerate(regions):
        start, end = (sides_of(region) - complex(*points[vertex])).T
        if len(start):
            nearest = start + (end - start) * (start / (start - end)).real.clip(0, 1)
            rooms[vertex] = abs(nearest).min()
    return rooms


def shared_border(one: Array, other: Array, reach: float) -> list[Array]:
    """The lines along which sides of both regions run, no further apart than `reach`."""
    own, others = _near(sides_of(one), other, reach), _near(sides_of(other), one, reach)
    if not len(own) or not len(others):
        return []
    blocks = np.array_split(own, min(len(own), 1 + len(own) * len(others) // _MOST_PAIRS_AT_ONCE))
    pieces = np.vstack([_covered(block, others, reach) for block in blocks])
    if not len(pieces):
        return []
    runs = np.split(pieces, 1 + np.flatnonzero(abs(pieces[1:, 0] - pieces[:-1, 1]) > reach))
    lines = [np.append(run[:, 0], run[-1, 1]) for run in runs]
    return [np.column_stack((line.real, line.imag)) for line in lines]


def _near(sides: Array, region: Array, reach: float) -> Array:
    ends = np.stack((sides.real, sides.imag), axis=2)
    low, high = region.min(axis=0) - reach, region.max(axis=0) + reach
    return sides[((ends.max(axis=1) >= low) & (ends.min(axis=1) <= high)).all(axis=1)]


def _covered(sides: Array, others: Array, reach: float) -> Array:
    """The stretches of the sides that others lie on. They need not end where it does."""
    start, step = sides[:, 0], sides[:, 1] - sides[:, 0]
    # Seen from a side, that side runs from 0 to 1.
    seen = (others[None] - start[:, None, None]) / step[:, None, None]
    along = np.sort(seen.real.clip(0, 1), axis=2)
    level = abs(seen.imag).max(axis=2) * abs(step)[:, None] < reach
    on_it = level & (along[..., 1] - along[..., 0] > 1e-3)
    side, stretches = np.nonzero(on_it)[0], along[on_it]
    pieces = start[side, None] + step[side, None] * stretches
    return pieces[np.lexsort((stretches[:, 0], side))]
