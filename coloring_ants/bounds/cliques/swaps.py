"""A tabu search for a large independent set, which gives a branch and bound its first floor.

Each step takes in the vertex that has the fewest neighbors in the set, and drops those neighbors.
Now and then it takes in a random vertex instead.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

MOST_VERTICES = 2_500  # for which a complement is written out
_MEMBER = 1 << 62
_TENURE = 7
_KICK_EVERY = 100


class Swaps(NamedTuple):
    """The largest independent set so far is `best[:tally.best]`."""

    blockers: Array  # for each vertex, its neighbors in the set
    free_at: Array  # the step from which a vertex may enter
    best: Array
    tally: Record


def new_swaps(count: int) -> Swaps:
    return Swaps(
        blockers=np.zeros(count, np.int32),
        free_at=np.zeros(count, np.int64),
        best=np.zeros(count, np.int64),
        tally=record(members=0, best=0, step=0, draw=1, work=0),
    )


def complement(graph: Graph) -> Adjacency:
    apart = graph.matrix == 0
    np.fill_diagonal(apart, False)
    start = np.concatenate(([0], np.cumsum(graph.vertex_count - 1 - graph.degrees, dtype=np.int64)))
    columns = np.broadcast_to(np.arange(graph.vertex_count, dtype=np.uint32), apart.shape)
    return Adjacency(start, columns[apart])


@kernel
def swap(graph: Adjacency, swaps: Swaps, amount: int) -> int:
    """Returns the work that it did. The graph must have a vertex."""
    tally = swaps.tally
    before = tally.work
    while tally.work - before < amount:
        tally.step += 1
        tally.draw = tally.draw * 48271 % 2147483647
        vertex = tally.draw % len(swaps.best)
        if tally.step % _KICK_EVERY:
            vertex = _least_blocked(swaps, vertex)
        tally.work += 50 + len(swaps.best)
        if swaps.free_at[vertex] != _MEMBER:
            _take_in(graph, swaps, vertex)
    return int(tally.work - before)


@inlined
def _least_blocked(swaps: Swaps, first: int) -> int:
    """Ties go to the nearest from `first` on."""
    count = len(swaps.best)
    chosen, least = first, count
    for place in range(first, first + count):
        vertex = place if place < count else place - count
        if swaps.blockers[vertex] < least and swaps.free_at[vertex] <= swaps.tally.step:
            chosen, least = vertex, swaps.blockers[vertex]
    return chosen


@inlined
def _take_in(graph: Adjacency, swaps: Swaps, vertex: int) -> None:
    tally = swaps.tally
    for neighbor in graph.neighbors[graph.start[vertex] : graph.start[vertex + 1]]:
        swaps.blockers[neighbor] += 1
        if swaps.free_at[neighbor] == _MEMBER:
            swaps.free_at[neighbor] = tally.step + _TENURE + tally.draw % _TENURE
            tally.members -= 1
            for other in graph.neighbors[graph.start[neighbor] : graph.start[neighbor + 1]]:
                swaps.blockers[other] -= 1
    swaps.free_at[vertex] = _MEMBER
    tally.members += 1
    tally.work += 2 * (graph.start[vertex + 1] - graph.start[vertex])
    if tally.members > tally.best:
        tally.best = 0
        for member in range(len(swaps.best)):
            if swaps.free_at[member] == _MEMBER:
                swaps.best[tally.best] = member
                tally.best += 1
