"""Color classes as lists, and the chains along which a legal coloring can be changed.

An s-chain runs through a ring of s classes: it holds every vertex that its first vertex reaches by
edges from one class to the next. Moving all of it one class on keeps the coloring legal. A Kempe
chain is an s-chain of two classes.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import neighbors_of
from coloring_ants.kernels.core.bit_sets import neighbor_sets
from coloring_ants.kernels.core.randomness import below
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel

_ONE = np.uint64(1)
# numba compiles a function again for each width of integer, and for each constant passed.
wide = cast(Callable[[Any], int], np.int64)


class Classes(NamedTuple):
    """All of it is state. The last class, at index UNCOLORED, holds the uncolored vertices."""

    members: Array  # a row for each color, in no order
    sizes: Array
    places: Array  # where each vertex is in its row


class Chain(NamedTuple):
    """Scratch for `grow_chain`."""

    adjacent: Array  # each vertex's neighbors, as bits
    ring: Array  # the colors, which the caller fills in
    vertices: Array
    outside: Array  # for each class of the ring: its vertices that the chain has not reached
    left: Array  # and how many those are
    reached: Array  # all zero between calls


def new_classes(vertices: int, colors: int) -> Classes:
    """For fewer than 2¹⁶ vertices."""
    members = np.zeros((colors + 1, vertices), np.uint16)
    return Classes(members, np.zeros(colors + 1, np.int64), np.zeros(vertices, np.uint16))


def new_chain(graph: Graph, most_classes: int) -> Chain:
    room = graph.vertex_count + 1
    return Chain(
        adjacent=neighbor_sets(graph),
        ring=np.zeros(most_classes, np.int64),
        vertices=np.zeros(room, np.uint16),
        outside=np.zeros((most_classes, room), np.uint16),
        left=np.zeros(most_classes, np.int64),
        reached=np.zeros(room, np.uint8),
    )


@inlined
def _append(classes: Classes, vertex: int, color: int) -> None:
    classes.places[vertex] = classes.sizes[color]
    classes.members[color, classes.sizes[color]] = vertex
    classes.sizes[color] += 1


@kernel
def fill_classes(classes: Classes, colors: Array) -> None:
    for color in range(len(classes.sizes)):
        classes.sizes[color] = 0
    for vertex in range(len(colors)):
        _append(classes, vertex, wide(colors[vertex]))


@inlined
def move(classes: Classes, colors: Array, vertex: int, color: int) -> None:
    """The last vertex of the old class takes this one's place there."""
    old, place = colors[vertex], classes.places[vertex]
    classes.sizes[old] -= 1
    last = classes.members[old, classes.sizes[old]]
    classes.members[old, place], classes.places[last] = last, place
    colors[vertex] = color
    _append(classes, vertex, color)


@inlined
def random_member(classes: Classes, color: int, rng: Array) -> int:
    return wide(classes.members[color, below(rng, classes.sizes[color])])


@inlined
def edge_count(adjacent: Array, first: int, second: int) -> np.uint64:
    """1 if the two are neighbors, and else 0."""
    word = adjacent[np.uint64(first), np.uint64(second) >> np.uint64(6)]
    return (word >> (np.uint64(second) & np.uint64(63))) & _ONE


@inlined
def _reach_by_list(chain: Chain, source: int, stage: int, length: int) -> int:
    # Both lists are written and one of them grows, so that no branch depends on an edge.
    row, kept, end = np.uint64(stage), np.uint64(0), np.uint64(length)
    for place in range(chain.left[row]):
        vertex = chain.outside[row, np.uint64(place)]
        joins = edge_count(chain.adjacent, source, vertex)
        chain.outside[row, kept], chain.vertices[end] = vertex, vertex
        kept += _ONE - joins
        end += joins
    chain.left[row] = kept
    return wide(end)


@kernel
def grow_chain(
    graph: Adjacency, classes: Classes, colors: Array, chain: Chain, stages: int, first: int
) -> int:
    """List the chain from a vertex of color `ring[0]`. Returns its length, or 0 if it is total.

    A total chain holds all the ring's classes, and moving it would only rename them.
    """
    total = 0
    for stage in range(stages):
        color = chain.ring[stage]
        chain.left[stage] = classes.sizes[color]
        total += classes.sizes[color]
        for place in range(classes.sizes[color]):
            chain.outside[stage, place] = classes.members[color, place]
    chain.left[0] -= 1
    chain.outside[0, classes.places[first]] = chain.outside[0, chain.left[0]]
    chain.vertices[0], chain.reached[first] = first, 1
    sparse = 4 * stages * len(graph.neighbors) < total * len(colors)
    done, length, stage = 0, 1, 0
    while done < length < total:
        stage, level_end = stage + 1 if stage + 1 < stages else 0, length
        for place in range(done, level_end):
            if chain.left[stage] == 0:
                break
            if not sparse:
                length = _reach_by_list(chain, chain.vertices[place], stage, length)
                continue
            for neighbor in neighbors_of(graph, wide(chain.vertices[place])):
                if colors[neighbor] == chain.ring[stage] and not chain.reached[neighbor]:
                    chain.vertices[length], chain.reached[neighbor] = neighbor, 1
                    chain.left[stage] -= 1
                    length += 1
        done = level_end
    for place in range(length if sparse else 1):
        chain.reached[chain.vertices[place]] = 0
    return length if length < total else 0


@kernel
def rotate_chain(classes: Classes, colors: Array, chain: Chain, stages: int, length: int) -> None:
    """Move each vertex of the latest chain to the ring's next class."""
    for place in range(length):
        vertex, stage = wide(chain.vertices[place]), 0
        while chain.ring[stage] != colors[vertex]:
            stage += 1
        move(classes, colors, vertex, chain.ring[stage + 1 if stage + 1 < stages else 0])
