"""What an ant of `ant-dsatur` or `ant-fixed` knows of its partial coloring."""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.basics import UNCOLORED
from coloring_ants.kernels.core.randomness import wins_tie
from coloring_ants.support.arrays import Array, unshared
from coloring_ants.support.jit import inlined, kernel


class Partial(NamedTuple):
    """Scratch for one thread. A color's entries are true once it is opened."""

    uncolored: Array  # a list
    saturation: Array  # by vertex: dsat
    sizes: Array  # by color
    clashes: Array  # by color and vertex: the vertex's neighbors in the class
    trail_sums: Array  # by color and vertex: the trail between the vertex and all of the class


def new_partial(graph: Graph, colors: int) -> Partial:
    vertices = graph.vertex_count
    return Partial(
        uncolored=unshared(vertices, np.uint32),
        saturation=unshared(vertices, np.int32),
        sizes=unshared(colors, np.int32),
        clashes=np.zeros((colors, vertices), np.int32),
        trail_sums=np.zeros((colors, vertices), np.float32),
    )


@inlined
def uncolor_all(partial: Partial, colors: Array) -> None:
    for vertex in range(len(colors)):
        colors[vertex], partial.uncolored[vertex], partial.saturation[vertex] = UNCOLORED, vertex, 0


@kernel
def open_color(partial: Partial, color: int) -> None:
    partial.sizes[color] = 0
    for vertex in range(len(partial.saturation)):
        partial.clashes[color, vertex] = 0
        partial.trail_sums[color, vertex] = 0


@inlined
def mean_trail(partial: Partial, vertex: int, color: int) -> float:
    """τ₂: the mean trail between a vertex and a class, or 1 if the class is empty."""
    size = partial.sizes[color]
    return partial.trail_sums[color, vertex] / size if size else 1.0


@inlined
def place_of_largest(scores: Array, vertices: Array, rng: Array) -> int:
    """Where in a list the vertex with the largest score is. Ties fall at random."""
    chosen, largest, tied = 0, -1, 0
    for place in range(len(vertices)):
        score = scores[vertices[place]]
        if score >= largest:
            tied = tied + 1 if score == largest else 1
            largest = score
            if wins_tie(rng, tied):
                chosen = place
    return chosen


@kernel
def assign(matrix: Array, trail: Array, partial: Partial, left: int, place: int, color: int) -> int:
    """Move the vertex at `place`, of the `left` uncolored ones, into a class, and return it."""
    vertex, saturation = partial.uncolored[place], partial.saturation
    partial.uncolored[place] = partial.uncolored[left - 1]
    partial.sizes[color] += 1
    adjacent, clashes = matrix[vertex], partial.clashes[color]
    for other in range(len(saturation)):
        saturation[other] += adjacent[other] & (clashes[other] == 0)
        clashes[other] += adjacent[other]
    row, sums = trail[vertex], partial.trail_sums[color]
    for other in range(len(sums)):
        sums[other] += row[other]
    return int(np.int64(vertex))
