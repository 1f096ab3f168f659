"""The conflict table: `table[v, c]` is how many neighbors of v have color c.

So v is in `table[v, colors[v]]` conflicts, and would be in `table[v, c]` with color c. Uncolored
vertices count nowhere. Every other color must be below the table's width.
"""

import numpy as np

from coloring_ants.graph.model import Adjacency
from coloring_ants.kernels.core.basics import UNCOLORED, neighbors_of
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel


def conflict_table(vertices: int, colors: int) -> Array:
    """The table of a graph with no vertex colored."""
    return np.zeros((vertices, colors), np.int32)


@kernel
def fill_table(graph: Adjacency, colors: Array, table: Array) -> int:
    """Count the table afresh. Returns the number of conflicting edges."""
    conflicting_ends = 0
    for vertex in range(len(colors)):
        for color in range(table.shape[1]):
            table[vertex, color] = 0
        for neighbor in neighbors_of(graph, vertex):
            if colors[neighbor] != UNCOLORED:
                table[vertex, np.uint32(colors[neighbor])] += 1
        if colors[vertex] != UNCOLORED:
            conflicting_ends += table[vertex, colors[vertex]]
    return conflicting_ends // 2


@inlined
def recolor(graph: Adjacency, colors: Array, table: Array, vertex: int, color: int) -> int:
    """Give a vertex a color, or UNCOLORED. Returns the change in conflicting edges."""
    before = colors[vertex]
    if before == color:
        return 0
    colors[vertex] = color
    old, new = np.uint32(before), np.uint32(color)
    if before == UNCOLORED:
        for neighbor in neighbors_of(graph, vertex):
            table[neighbor, new] += 1
        return table[vertex, new]
    if color == UNCOLORED:
        for neighbor in neighbors_of(graph, vertex):
            table[neighbor, old] -= 1
        return -table[vertex, old]
    for neighbor in neighbors_of(graph, vertex):
        table[neighbor, old] -= 1
        table[neighbor, new] += 1
    return table[vertex, new] - table[vertex, old]
