"""A degeneracy order, which leaves each vertex few later neighbors, made a slice at a time.

The buckets are those of Batagelj and Zaveršnik (2003).
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import kernel

_WORK_A_NEIGHBOR = 8


class Peeling(NamedTuple):
    """The vertex `order[i]` has the later neighbors `later[start[i]:start[i + 1]]`."""

    order: Array
    place: Array  # of each vertex in `order`
    start: Array
    later: Array
    degree: Array  # in what is left, but never below the vertex's core number
    bucket: Array  # where each degree begins in `order`
    tally: Record


def new_peeling(graph: Adjacency) -> Peeling:
    degree = np.diff(graph.start)
    order = np.argsort(degree, kind="stable")
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    return Peeling(
        order,
        place,
        np.zeros(len(order) + 1, np.int64),
        np.zeros(len(graph.neighbors) // 2, np.uint32),
        degree,
        np.searchsorted(degree[order], np.arange(degree.max(initial=0) + 1)),
        record(peeled=0),
    )


def is_peeled(peeling: Peeling) -> bool:
    return bool(peeling.tally.peeled == len(peeling.order))


@kernel
def peel(graph: Adjacency, peeling: Peeling, amount: int) -> int:
    """Returns the work that it did."""
    order, place, start, later, degree, bucket, tally = peeling
    work = 0
    while tally.peeled < len(order) and work < amount:
        vertex, end = order[tally.peeled], start[tally.peeled]
        for neighbor in graph.neighbors[graph.start[vertex] : graph.start[vertex + 1]]:
            if place[neighbor] > tally.peeled:
                later[end] = neighbor
                end += 1
            if degree[neighbor] > degree[vertex]:
                front = bucket[degree[neighbor]]
                other = order[front]
                order[place[neighbor]], order[front] = other, neighbor
                place[other], place[neighbor] = place[neighbor], front
                bucket[degree[neighbor]] += 1
                degree[neighbor] -= 1
        tally.peeled += 1
        start[tally.peeled] = end
        work += _WORK_A_NEIGHBOR * (graph.start[vertex + 1] - graph.start[vertex] + 1)
    return work
