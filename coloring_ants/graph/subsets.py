"""What is left of a graph's edges, weights and groups among some of its vertices."""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Groups
from coloring_ants.support.arrays import Array


class Remainder(NamedTuple):
    """The fields of a Graph, with the remaining vertices numbered anew."""

    edges: Array
    weights: Array | None
    groups: Groups | None


def among(present: Array, edges: Array, weights: Array | None, groups: Groups | None) -> Remainder:
    """`present` is true for each vertex that stays. A group that is left empty stays too."""
    place = np.cumsum(present, dtype=np.int32) - np.int32(1)
    kept = present[edges[:, 0]] & present[edges[:, 1]]
    if groups is not None:
        staying = present[groups.members]
        before = np.concatenate(([0], np.cumsum(staying, dtype=np.int64)))
        groups = groups._replace(start=before[groups.start], members=place[groups.members[staying]])
    return Remainder(place[edges[kept]], None if weights is None else weights[kept], groups)
