"""Removes the vertices that can be colored last without a further color.

The rules are those of Chiarandini, Dumitrescu and Stützle (2005), section 3:

1. A vertex with fewer neighbors than `bound` always finds one of `bound` colors free.
2. A vertex whose neighbors are all neighbors of another vertex can take that one's color.

No near-linear method is known that finds every case of rule 2, so on a graph of more than
`EXACT_VERTICES` vertices its search is cut short where all of a vertex's neighbors are hubs.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.graph.subsets import among
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel

EXACT_VERTICES = 10_000
_FEWEST_CANDIDATES = 64
_NONE, _NOT_WAITING = -1, -2
_LEVELS = 32


@dataclass(frozen=True, eq=False)
class Reduction:
    """The core that is left of a graph, and how to color the removed vertices from its coloring."""

    graph: Graph
    bound: int
    core: Graph  # what is left, under the same labels; it may have no vertex
    kept: Array  # the core's vertices in `graph`, ascending
    order: Array  # the other vertices, as they were removed

    @property
    def removed(self) -> int:
        return len(self.order)

    def restore(self, core_colors: Array) -> Array:
        """Extend a full coloring of the core, with no color beyond its own or `bound`.

        A legal coloring stays legal. Otherwise each removed vertex takes its least conflicts.
        """
        colors = np.full(self.graph.vertex_count, _NONE, np.int32)
        colors[self.kept] = core_colors
        available = max(self.bound, int(colors.max(initial=0)) + 1)
        uses = np.zeros(self.graph.max_degree + 1, np.int32)
        _put_back(self.graph.adjacency, self.order, colors, available, uses)
        return colors


class _Remains(NamedTuple):
    """The shrinking graph. Its lists stay sorted, and shed removed vertices now and then."""

    start: Array
    end: Array
    neighbors: Array
    degree: Array
    present: Array
    # A row of bits for each vertex, with its neighbors' numbers modulo the row's length set.
    # Most pairs fail rule 2 on the first word.
    sketch: Array
    resume: Array  # where in each list the last search for a cover ended


class _Agenda(NamedTuple):
    """The vertices to try, in stacks by the logarithm of their degree, so that hubs wait."""

    top: Array
    below: Array


def reduce_graph(graph: Graph, bound: int) -> Reduction:
    """Apply both rules until neither removes a vertex. `bound` colors must be free to use."""
    size = graph.vertex_count
    bound = max(1, int(bound))
    start, neighbors = graph.adjacency
    bits = min(size, 8 * graph.edge_count // max(1, size))
    words = 1 << (max(bits - 1, 0) // 64).bit_length()
    remains = _Remains(
        start,
        start[1:].copy(),
        neighbors.copy(),
        graph.degrees.copy(),
        np.ones(size, np.bool_),
        np.zeros((size, words), np.uint64),
        np.zeros(size, np.int32),
    )
    agenda = _Agenda(np.full(_LEVELS, _NONE, np.int32), np.full(size, _NOT_WAITING, np.int32))
    order = np.empty(size, np.int32)
    patience = max(_FEWEST_CANDIDATES, EXACT_VERTICES**2 // max(1, size))
    removed = _reduce(remains, agenda, order, bound, patience)
    kept = np.flatnonzero(remains.present).astype(np.int32)
    core = _induced(graph, remains.present, kept) if removed else graph
    return Reduction(graph, bound, core, kept, order[:removed])


@cache
def precompile() -> None:
    """Compile or load the kernels."""
    reduce_graph(Graph.from_pairs("one edge", 2, [(0, 1)]), 1).restore(np.arange(2))


def _induced(graph: Graph, present: Array, kept: Array) -> Graph:
    edges, weights, groups = among(present, graph.edges, graph.weights, graph.groups)
    labels = [graph.labels[vertex] for vertex in kept.tolist()]
    return Graph(graph.name, labels, edges, weights=weights, groups=groups)


@kernel
def _reduce(remains: _Remains, agenda: _Agenda, order: Array, bound: int, patience: int) -> int:
    removed = 0
    for vertex in range(len(order) - 1, -1, -1):
        _refresh(remains, vertex)
        _schedule(agenda, vertex, remains.degree[vertex])
    for vertex in range(len(order)):
        if remains.present[vertex] and remains.degree[vertex] < bound:
            removed = _remove(remains, agenda, order, removed, vertex, bound)
    while True:
        vertex = _next(agenda)
        if vertex == _NONE:
            return removed
        if remains.present[vertex] and _is_covered(remains, vertex, patience):
            removed = _remove(remains, agenda, order, removed, vertex, bound)


@inlined
def _remove(
    remains: _Remains, agenda: _Agenda, order: Array, removed: int, first: int, bound: int
) -> int:
    """Remove a vertex, and all that rule 1 then removes. Returns the new count."""
    remains.present[first] = False
    order[removed] = first
    done, removed = removed, removed + 1
    while done < removed:
        vertex = order[done]
        done += 1
        for slot in range(remains.start[vertex], remains.end[vertex]):
            neighbor = remains.neighbors[slot]
            if remains.present[neighbor]:
                remains.degree[neighbor] -= 1
                if remains.degree[neighbor] < bound:
                    remains.present[neighbor] = False
                    order[removed] = neighbor
                    removed += 1
                else:
                    _schedule(agenda, neighbor, remains.degree[neighbor])
    return removed


@inlined
def _is_covered(remains: _Remains, vertex: int, patience: int) -> bool:
    """Rule 2. A cover is next to every neighbor, so the shortest of their lists holds it."""
    _refresh(remains, vertex)
    pivot = remains.neighbors[remains.start[vertex]]
    for slot in range(remains.start[vertex], remains.end[vertex]):
        if remains.degree[remains.neighbors[slot]] < remains.degree[pivot]:
            pivot = remains.neighbors[slot]
    first = remains.start[pivot]
    if remains.end[pivot] - first > 2 * remains.degree[pivot]:
        _refresh(remains, pivot)
    length = remains.end[pivot] - first
    place = remains.resume[pivot]
    for _ in range(min(length, patience)):
        if place >= length:
            place = 0
        other = remains.neighbors[first + place]
        if other != vertex and _covers(remains, other, vertex):
            remains.resume[pivot] = place
            return True
        place += 1
    return False


@inlined
def _covers(remains: _Remains, other: int, vertex: int) -> bool:
    for word in range(remains.sketch.shape[1]):
        if remains.sketch[vertex, word] & ~remains.sketch[other, word]:
            return False
    if not remains.present[other] or remains.degree[other] < remains.degree[vertex]:
        return False
    low, end = remains.start[other], remains.end[other]
    for slot in range(remains.start[vertex], remains.end[vertex]):
        wanted, high = remains.neighbors[slot], end
        while low < high and remains.neighbors[low] < wanted:
            middle = (low + high) // 2
            if remains.neighbors[middle] < wanted:
                low = middle + 1
            else:
                high = middle
        if low == end or remains.neighbors[low] != wanted:
            return False
        low += 1
    return True


@inlined
def _refresh(remains: _Remains, vertex: int) -> None:
    """Drop the removed vertices from a list and from its sketch."""
    words = remains.sketch.shape[1]
    for word in range(words):
        remains.sketch[vertex, word] = 0
    end = remains.start[vertex]
    for slot in range(remains.start[vertex], remains.end[vertex]):
        neighbor = remains.neighbors[slot]
        if remains.present[neighbor]:
            remains.neighbors[end] = neighbor
            end += 1
            bit = np.uint64(1) << np.uint64(neighbor & 63)
            remains.sketch[vertex, (neighbor >> 6) & (words - 1)] |= bit
    remains.end[vertex] = end


@inlined
def _schedule(agenda: _Agenda, vertex: int, degree: int) -> None:
    if agenda.below[vertex] == _NOT_WAITING:
        level = 0
        while degree >> level > 1:
            level += 1
        agenda.below[vertex] = agenda.top[level]
        agenda.top[level] = vertex


@inlined
def _next(agenda: _Agenda) -> int:
    for level in range(_LEVELS):
        vertex: int = agenda.top[level]
        if vertex != _NONE:
            agenda.top[level] = agenda.below[vertex]
            agenda.below[vertex] = _NOT_WAITING
            return vertex
    return _NONE


@kernel
def _put_back(
    adjacency: Adjacency, order: Array, colors: Array, available: int, uses: Array
) -> None:
    """Last out, first in: each takes the lowest color that the fewest neighbors have."""
    for index in range(len(order) - 1, -1, -1):
        vertex = order[index]
        first, end = adjacency.start[vertex], adjacency.start[vertex + 1]
        choices = min(available, end - first + 1)
        for color in range(choices):
            uses[color] = 0
        for slot in range(first, end):
            color = colors[adjacency.neighbors[slot]]
            if 0 <= color < choices:
                uses[color] += 1
        best = 0
        for color in range(choices):
            if uses[color] < uses[best]:
                best = color
        colors[vertex] = best
