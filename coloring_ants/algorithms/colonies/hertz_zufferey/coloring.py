"""Hertz and Zufferey's procedure Color: the ants on a vertex decide its color (3.3.3)."""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import UNCOLORED, halted
from coloring_ants.kernels.core.randomness import blank_streams, wins_tie
from coloring_ants.kernels.tabu.conflict_table import conflict_table, recolor
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel

_ONE_COLOR = 1 << 32


class Painter(NamedTuple):
    """The inputs and working arrays of the procedure Color."""

    graph: Adjacency
    matrix: Array
    degrees: Array
    table: Array  # the conflict table; the arrays below are scratch
    draft: Array  # a stage's first coloring, until it is complete
    one_each: Array  # the ants at the start of a stage
    never: Array  # a halt flag that is never set
    rng: Array
    due: Array  # for each vertex: whether it is in the set A
    waiting: Array  # the vertices of A that have no color yet
    ranks: Array  # of each waiting vertex: saturation in the high half, degree in the low


def new_painter(graph: Graph, colors: int) -> Painter:
    vertices = graph.vertex_count
    return Painter(
        graph=graph.adjacency,
        matrix=graph.matrix,
        degrees=graph.degrees,
        table=conflict_table(vertices, colors),
        draft=np.zeros(vertices, np.int32),
        one_each=np.ones((colors, vertices), np.int32),
        never=np.zeros(1, np.uint8),
        rng=blank_streams(1)[0],
        due=np.zeros(vertices, np.uint8),
        waiting=np.zeros(vertices, np.uint32),
        ranks=np.zeros(vertices, np.int64),
    )


@inlined
def _most_saturated(painter: Painter, count: int) -> int:
    chosen, most, tied = 0, -1, 0
    for place in range(count):
        rank = painter.ranks[place]
        if rank >= most:
            tied = tied + 1 if rank == most else 1
            most = rank
            if wins_tie(painter.rng, tied):
                chosen = place
    return chosen


@inlined
def _color_by_ants(painter: Painter, ants: Array, vertex: int) -> int:
    """Of the ants' colors, the one with the fewest conflicts, and then with the most ants."""
    chosen, least, tied = 0, 1 << 62, 0
    for color in range(len(ants)):
        rank = (np.int64(painter.table[vertex, color]) << 32) - ants[color, vertex]
        if ants[color, vertex] and rank <= least:
            tied = tied + 1 if rank == least else 1
            least = rank
            if wins_tie(painter.rng, tied):
                chosen = color
    return chosen


@kernel
def color_due(painter: Painter, ants: Array, colors: Array, halt: Array) -> tuple[int, int]:
    """Color the due vertices anew. Returns how many there were, and the change in conflicts.

    `ants` has a row for each color in play. A halt leaves `colors` and the table half done.
    """
    graph, table, waiting, ranks = painter.graph, painter.table, painter.waiting, painter.ranks
    size = change = 0
    for vertex in range(len(colors)):
        if painter.due[vertex]:
            waiting[size], painter.due[vertex] = vertex, 0
            size += 1
            change += recolor(graph, colors, table, vertex, UNCOLORED)
    for place in range(size):
        saturation = 0
        for color in range(len(ants)):
            saturation += table[waiting[place], color] > 0
        ranks[place] = saturation * _ONE_COLOR + painter.degrees[waiting[place]]
    for last in range(size - 1, -1, -1):
        if halted(halt):
            break
        place = _most_saturated(painter, last + 1)
        vertex = waiting[place]
        waiting[place], ranks[place] = waiting[last], ranks[last]
        color = _color_by_ants(painter, ants, vertex)
        for place in range(last):
            other = waiting[place]
            sees_new_color = painter.matrix[vertex, other] & (table[other, np.uint32(color)] == 0)
            ranks[place] += _ONE_COLOR * np.int64(sees_new_color)
        change += recolor(graph, colors, table, int(np.int64(vertex)), color)
    return size, change


@inlined
def color_draft(painter: Painter, available: int, halt: Array) -> int:
    """Color the whole graph as a new stage's ants would, and return the conflicts."""
    painter.draft[:] = UNCOLORED
    painter.table[:] = 0
    painter.due[:] = 1
    return color_due(painter, painter.one_each[:available], painter.draft, halt)[1]


@inlined
def list_conflicting(painter: Painter, colors: Array, into: Array) -> int:
    count = 0
    for vertex in range(len(colors)):
        into[count] = vertex
        count += painter.table[vertex, colors[vertex]] > 0
    return count
