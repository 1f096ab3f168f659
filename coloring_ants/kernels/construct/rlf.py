"""Recursive largest first: builds one color class after another, in memory linear in the graph.

While a class is built, an uncolored vertex is *free* if it can still join (the set P), and else
*blocked* (the set R). The next to join is the free vertex with the most blocked neighbors; ties go
to the fewest free neighbors, then to the first in the input.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import UNCOLORED, degree_of, neighbors_of
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

# A free vertex's rank is one number: blocked neighbors in the high half, the tie rule in the low.
_ONE_BLOCKED = 1 << 32
_NOT_FREE = -(1 << 62)  # stays negative however many blocked neighbors are added to it


class Rlf(NamedTuple):
    """All of it is state. The coloring is the caller's, and starts with every vertex UNCOLORED."""

    tally: Record  # see new_rlf
    uncolored_degree: Array
    ranks: Array  # a tournament: node i is the larger of 2i and 2i + 1; the leaves are vertices
    newly_blocked: Array


def new_rlf(graph: Graph, class_limit: int | None = None, whole_degree: bool = False) -> Rlf:
    """Leighton's RLF, or MXRLF with both options.

    A class closes at `class_limit` vertices. It opens with the vertex of the largest degree: in
    the whole graph if `whole_degree`, and else among the uncolored vertices.
    """
    vertices = graph.vertex_count
    tally = record(
        class_limit=class_limit or vertices,
        whole_degree=int(whole_degree),
        classes=0,
        class_size=0,
        free=0,  # 0 when the class is closed
        uncolored=vertices,
    )
    leaves = 1 << max(vertices - 1, 0).bit_length()
    ranks = np.full(2 * leaves, _NOT_FREE, np.int64)
    return Rlf(tally, graph.degrees.copy(), ranks, np.zeros(graph.max_degree, np.uint32))


def mxrlf_coloring(graph: Graph, class_limit: int) -> Array:
    """A whole MXRLF coloring, with colors from 0 and no gaps."""
    colors = np.full(graph.vertex_count, UNCOLORED, np.int32)
    color_all(graph.adjacency, new_rlf(graph, class_limit, whole_degree=True), colors)
    return colors


@inlined
def _leaf(rlf: Rlf, vertex: int) -> np.uint64:
    return np.uint64(len(rlf.ranks) // 2) + np.uint64(vertex)


@inlined
def is_free(rlf: Rlf, vertex: int) -> bool:
    """Only meaningful while a class is open."""
    return rlf.ranks[_leaf(rlf, vertex)] >= 0


@inlined
def blocked_neighbors(rlf: Rlf, free_vertex: int) -> int:
    return rlf.ranks[_leaf(rlf, free_vertex)] // _ONE_BLOCKED


@inlined
def opening_degree(graph: Adjacency, rlf: Rlf, vertex: int) -> int:
    return degree_of(graph, vertex) if rlf.tally.whole_degree else rlf.uncolored_degree[vertex]


@kernel
def next_vertex(graph: Adjacency, rlf: Rlf, colors: Array) -> int:
    """The vertex to color next. It opens a new class if `rlf.tally.free` is 0."""
    if rlf.tally.free == 0:
        chosen, largest = 0, -1
        for vertex in range(len(colors)):
            if colors[vertex] == UNCOLORED and opening_degree(graph, rlf, vertex) > largest:
                chosen, largest = vertex, opening_degree(graph, rlf, vertex)
        return chosen
    node, leaves = 1, len(rlf.ranks) // 2
    while node < leaves:
        node = 2 * node + (rlf.ranks[2 * node] != rlf.ranks[node])
    return node - leaves


@kernel
def _replay_all(ranks: Array) -> None:
    for node in range(len(ranks) // 2 - 1, 0, -1):
        ranks[node] = max(ranks[2 * node], ranks[2 * node + 1])


@inlined
def _replay_above(ranks: Array, leaf: np.uint64) -> None:
    node = np.int64(leaf) >> 1
    while node:
        winner = max(ranks[2 * node], ranks[2 * node + 1])
        if ranks[node] == winner:
            break
        ranks[node] = winner
        node >>= 1


@inlined
def _open_class(rlf: Rlf, colors: Array) -> None:
    # Among vertices with as many blocked neighbors, fewer uncolored ones means fewer free ones.
    for vertex in range(len(colors)):
        rank = _ONE_BLOCKED - 1 - rlf.uncolored_degree[vertex]
        rlf.ranks[_leaf(rlf, vertex)] = rank if colors[vertex] == UNCOLORED else _NOT_FREE
    _replay_all(rlf.ranks)
    rlf.tally.classes += 1
    rlf.tally.class_size = 0
    rlf.tally.free = rlf.tally.uncolored


@inlined
def _withdraw(rlf: Rlf, vertex: int) -> None:
    rlf.ranks[_leaf(rlf, vertex)] = _NOT_FREE
    _replay_above(rlf.ranks, _leaf(rlf, vertex))
    rlf.tally.free -= 1


@inlined
def _promote_neighbors(graph: Adjacency, rlf: Rlf, count: int) -> None:
    """Raise the ranks around the newly blocked vertices."""
    ranks, promotions = rlf.ranks, 0
    for place in range(count):
        promotions += degree_of(graph, rlf.newly_blocked[place])
    # With this many, one pass over the tournament is cheaper than a climb for each.
    wholesale = 4 * promotions > len(ranks)
    for place in range(count):
        if wholesale:
            for neighbor in neighbors_of(graph, rlf.newly_blocked[place]):
                ranks[_leaf(rlf, neighbor)] += _ONE_BLOCKED
        else:
            for neighbor in neighbors_of(graph, rlf.newly_blocked[place]):
                if is_free(rlf, neighbor):
                    ranks[_leaf(rlf, neighbor)] += _ONE_BLOCKED
                    _replay_above(ranks, _leaf(rlf, neighbor))
    if wholesale:
        _replay_all(ranks)


@kernel
def add_to_class(graph: Adjacency, rlf: Rlf, colors: Array, vertex: int) -> int:
    """Color a free vertex, or open a class with it. Returns how many vertices that blocks."""
    tally = rlf.tally
    if tally.free == 0:
        _open_class(rlf, colors)
    colors[vertex] = tally.classes - 1
    tally.class_size += 1
    tally.uncolored -= 1
    _withdraw(rlf, vertex)
    blocked = 0
    for neighbor in neighbors_of(graph, vertex):
        rlf.uncolored_degree[neighbor] -= 1
        if is_free(rlf, neighbor):
            _withdraw(rlf, neighbor)
            rlf.newly_blocked[blocked] = neighbor
            blocked += 1
    if tally.class_size >= tally.class_limit:
        tally.free = 0
    if tally.free:
        _promote_neighbors(graph, rlf, blocked)
    return blocked


@kernel
def color_all(graph: Adjacency, rlf: Rlf, colors: Array) -> int:
    """Color every remaining vertex. Returns the number of colors."""
    while rlf.tally.uncolored:
        add_to_class(graph, rlf, colors, next_vertex(graph, rlf, colors))
    return rlf.tally.classes
