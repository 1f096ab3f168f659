"""A region with holes or several parts is one array of points: its closed rings, one after another.

A place lies in the region if an odd number of the rings go around it.
"""

from collections.abc import Iterable

import numpy as np

from coloring_ants.support.arrays import Array


def joined(rings: Iterable[Array]) -> Array:
    """One region. A ring's first point recurs only at its end, which is how it is found again."""
    closed = []
    for ring in rings:
        rest = ring[(ring != ring[0]).any(axis=1)]
        if len(rest) >= 2:
            closed += [ring[:1], rest, ring[:1]]
    return np.vstack(closed) if closed else np.empty((0, 2))


def rings_of(region: Array) -> list[Array]:
    """The closed rings. A region whose first point does not recur is a single one."""
    rings: list[Array] = []
    while len(region):
        again = np.flatnonzero((region[3:] == region[0]).all(axis=1))
        if not len(again):
            return [*rings, np.vstack((region, region[:1]))]
        rings.append(region[: again[0] + 4])
        region = region[again[0] + 4 :]
    return rings


def is_ringed(region: Array) -> bool:
    """Whether it is made of closed rings, as the regions of a real map are."""
    return bool((region[3:] == region[:1]).all(axis=1).any())


def sides_of(region: Array) -> Array:
    """The two ends of each side, as x + iy, without the sides of no length."""
    rings = [ring[:, 0] + 1j * ring[:, 1] for ring in rings_of(region)]
    sides = np.vstack([np.column_stack((ring[:-1], ring[1:])) for ring in rings])
    return sides[sides[:, 0] != sides[:, 1]]
