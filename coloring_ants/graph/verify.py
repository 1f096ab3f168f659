"""The verifier. It reads the edge list with plain numpy and shares no code with the kernels."""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array


class Verdict(NamedTuple):
    """What the verifier counted in a coloring."""

    colors: int
    conflicts: int
    uncolored: int
    disallowed: int = 0  # vertices with another color than they are given

    @property
    def legal(self) -> bool:
        return self.conflicts == 0 and self.uncolored == 0 and self.disallowed == 0


def conflicting_edges(graph: Graph, colors: Array) -> Array:
    """The edges whose ends share a color. A negative color is no color."""
    first, second = colors.take(graph.edges).T
    return graph.edges[np.flatnonzero((first == second) & (first >= 0))]


def disallowed_vertices(graph: Graph, colors: Array) -> list[int]:
    """The vertices whose color is not among those they are given."""
    lists = graph.allowed.items()
    return [
        vertex for vertex, each in lists if int(colors[vertex]) not in each and colors[vertex] >= 0
    ]


def clashing_pairs(graph: Graph, colors: Array) -> Array:
    """The conflicts of the user's own problem, found without the graph that was made for it."""
    if graph.problem is None:
        return conflicting_edges(graph, colors)
    original = graph.problem.original
    if graph.problem.name == "edges":
        # Each edge is present at both of its ends.
        places, things = original.edges.ravel(), np.arange(original.edge_count).repeat(2)
    else:
        # Each vertex is present at itself and at its neighbors.
        low, high, own = *original.edges.T, np.arange(original.vertex_count)
        places, things = np.concatenate((low, high, own)), np.concatenate((high, low, own))
    colored = colors[things] >= 0
    return _alike_at_one_place(places[colored], things[colored], colors)


def _alike_at_one_place(places: Array, things: Array, colors: Array) -> Array:
    keys = places.astype(np.int64) << 32 | colors[things]
    if np.diff(np.sort(keys)).all():
        return np.zeros((0, 2), np.int64)
    order = np.lexsort((things, keys))
    keys, things = np.append(keys[order], -1), things[order].astype(np.int64)
    found, firsts, gap = [np.zeros(0, np.int64)], np.arange(len(things)), 1
    while len(firsts := firsts[keys[firsts] == keys[firsts + gap]]):
        found.append(things[firsts] << 32 | things[firsts + gap])
        # Two vertices may share many neighbors, so repeats must not pile up.
        if sum(map(len, found[1:])) > max(len(found[0]), len(things)):
            found = [np.unique(np.concatenate(found))]
        gap += 1
    return np.column_stack(np.divmod(np.unique(np.concatenate(found)), 1 << 32))


def verify(graph: Graph, colors: Array) -> Verdict:
    if colors.shape != (graph.vertex_count,):
        raise ValueError(f"{len(colors)} colors were given for {graph.vertex_count} vertices.")
    assigned = colors[colors >= 0]
    return Verdict(
        colors=len(np.unique(assigned)),
        conflicts=len(clashing_pairs(graph, colors)),
        uncolored=len(colors) - len(assigned),
        disallowed=len(disallowed_vertices(graph, colors)),
    )
