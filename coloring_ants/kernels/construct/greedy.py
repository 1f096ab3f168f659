"""First fit: give a vertex the lowest color that no neighbor has."""

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import UNCOLORED, degree_of, neighbors_of
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import kernel


def color_marks(graph: Graph) -> Array:
    """Scratch for the functions below: a number for each color that first fit can reach."""
    return np.zeros(graph.max_degree + 2, np.int32)


@kernel
def lowest_free_color(graph: Adjacency, colors: Array, vertex: int, marks: Array) -> int:
    reach = degree_of(graph, vertex) + 1
    marks[:reach] = 0
    for neighbor in neighbors_of(graph, vertex):
        if 0 <= colors[neighbor] < reach:
            marks[colors[neighbor]] = 1
    color = 0
    while marks[color]:
        color += 1
    return color


@kernel
def finish_greedily(graph: Adjacency, colors: Array, marks: Array) -> None:
    """Make any coloring complete and legal, by first fit for uncolored and conflicting vertices."""
    for vertex in range(len(colors)):
        misfit = colors[vertex] == UNCOLORED
        for neighbor in neighbors_of(graph, vertex):
            misfit |= colors[neighbor] == colors[vertex]
        if misfit:
            colors[vertex] = lowest_free_color(graph, colors, vertex, marks)


@kernel
def squeeze(graph: Adjacency, colors: Array, available: int, marks: Array) -> None:
    """Give each vertex without an available color the lowest one with the fewest conflicts."""
    for vertex in range(len(colors)):
        if colors[vertex] == UNCOLORED or colors[vertex] >= available:
            reach = min(available, degree_of(graph, vertex) + 1)
            marks[:reach] = 0
            for neighbor in neighbors_of(graph, vertex):
                if 0 <= colors[neighbor] < reach:
                    marks[colors[neighbor]] += 1
            least = 0
            for color in range(reach):
                if marks[color] < marks[least]:
                    least = color
            colors[vertex] = least
