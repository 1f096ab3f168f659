"""Builds color classes one vertex at a time, for an ant that chooses each vertex at random.

An uncolored vertex is *free* while it can still join the class (the papers' set W). A class is on
trial until `settle_class`, so `open_class` may begin it again. The functions take and return the
lengths of the lists `uncolored` and `free`.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import UNCOLORED, copy_into, degree_of, neighbors_of
from coloring_ants.kernels.core.bit_sets import count_common, exclude, holds, include, words_for
from coloring_ants.kernels.core.byte_vectors import (
    VECTOR_BYTES,
    aligned_bytes,
    lowest_bit,
    ones_at,
    plus,
    splat,
    store,
)
from coloring_ants.support.arrays import Array, unshared
from coloring_ants.support.jit import inlined, kernel

_MOST_IN_A_BYTE = 255


class ClassBuilder(NamedTuple):
    """Scratch for one thread."""

    uncolored: Array  # a list
    uncolored_set: Array
    uncolored_degree: Array  # by vertex: its uncolored neighbors
    free: Array  # a list
    free_set: Array
    free_degree: Array  # by vertex, true for free ones: its free neighbors
    trail_sums: Array  # by place in `free`: the trail between the vertex and all of the class
    blocked: Array  # a list: the free neighbors of the latest member
    losses: Array  # bytes by vertex: its neighbors in that list


def class_builder(graph: Graph) -> ClassBuilder:
    vertices, words = graph.vertex_count, words_for(graph.vertex_count)
    return ClassBuilder(
        uncolored=unshared(vertices, np.uint32),
        uncolored_set=unshared(words, np.uint64),
        uncolored_degree=unshared(vertices, np.int32),
        free=unshared(vertices, np.uint32),
        free_set=unshared(words, np.uint64),
        free_degree=unshared(vertices, np.int32),
        trail_sums=unshared(vertices, np.float64),
        blocked=unshared(vertices, np.uint32),
        losses=aligned_bytes(words * VECTOR_BYTES),
    )


@kernel
def uncolor_all(graph: Adjacency, builder: ClassBuilder, colors: Array) -> int:
    """Begin a coloring. Returns the number of uncolored vertices."""
    for vertex in range(len(colors)):
        colors[vertex] = UNCOLORED
        builder.uncolored[vertex] = vertex
        builder.uncolored_degree[vertex] = degree_of(graph, vertex)
        include(builder.uncolored_set, vertex)
    return len(colors)


@inlined
def open_class(builder: ClassBuilder, uncolored: int) -> int:
    """Begin an empty class. Returns the number of free vertices."""
    copy_into(builder.free, builder.uncolored[:uncolored])
    copy_into(builder.free_set, builder.uncolored_set)
    copy_into(builder.free_degree, builder.uncolored_degree)
    for place in range(uncolored):
        builder.trail_sums[place] = 0
    return uncolored


@inlined
def _list_blocked(builder: ClassBuilder, neighbors: Array) -> None:
    count = np.uint64(0)
    for word in range(len(neighbors)):
        common = builder.free_set[word] & neighbors[word]
        while common:
            builder.blocked[count] = 64 * word + lowest_bit(common)
            common &= common - np.uint64(1)
            count += np.uint64(1)


@inlined
def _discount_by_rows(neighbor_sets: Array, builder: ClassBuilder, blocked: Array) -> None:
    """Take the blocked vertices out of all free degrees, by adding up their rows as bytes."""
    free_degree, losses = builder.free_degree, builder.losses
    for word in range(len(builder.free_set)):
        total = splat(0)
        for vertex in blocked:
            total = plus(total, ones_at(neighbor_sets[vertex, word]))
        store(losses, word * VECTOR_BYTES, total)
    for vertex in range(len(free_degree)):
        free_degree[vertex] -= losses[vertex]


@kernel
def join_class(
    graph: Adjacency, neighbor_sets: Array, trail: Array, builder: ClassBuilder, free: int, new: int
) -> int:
    """Put the free vertex `new` in the class. Returns the number of vertices still free."""
    free_set, free_degree, sums = builder.free_set, builder.free_degree, builder.trail_sums
    blocked = free_degree[new]
    if blocked == free - 1:
        return 0
    # Three ways to the same degrees, each with its rough cost.
    words, vertices = len(free_set), len(trail)
    by_edges = 2 * blocked * len(graph.neighbors) // vertices
    by_rows = (blocked + 8) * words if blocked <= _MOST_IN_A_BYTE else by_edges + 1
    recount = (free - blocked) * (words + 4) < min(by_edges, by_rows)
    if blocked and not recount:
        _list_blocked(builder, neighbor_sets[new])
        if by_rows < by_edges:
            _discount_by_rows(neighbor_sets, builder, builder.blocked[:blocked])
        else:
            for neighbor in builder.blocked[:blocked]:
                for second in neighbors_of(graph, neighbor):
                    free_degree[second] -= 1
    exclude(free_set, new)
    for word in range(len(free_set)):
        free_set[word] &= ~neighbor_sets[new, word]
    kept, row = np.uint64(0), trail[new]
    for place in range(free):
        vertex = builder.free[place]
        builder.free[kept] = vertex
        sums[kept] = sums[place] + row[vertex]
        kept += np.uint64(holds(free_set, vertex))
    if recount:
        for vertex in builder.free[:kept]:
            free_degree[vertex] = count_common(free_set, neighbor_sets[vertex])
    return int(np.int64(kept))


@kernel
def settle_class(graph: Adjacency, builder: ClassBuilder, uncolored: int, members: Array) -> int:
    """Take a finished class out of the graph. Returns the number of vertices still uncolored."""
    for member in members:
        exclude(builder.uncolored_set, member)
        for neighbor in neighbors_of(graph, member):
            builder.uncolored_degree[neighbor] -= 1
    kept = 0
    for place in range(uncolored):
        vertex = builder.uncolored[place]
        builder.uncolored[kept] = vertex
        kept += holds(builder.uncolored_set, vertex)
    return kept
