"""The coloring to report from a board, wherever its run stopped."""

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.graph.verify import verify
from coloring_ants.kernels.construct.greedy import (
    color_marks,
    finish_greedily,
    lowest_free_color,
    squeeze,
)
from coloring_ants.kernels.core.basics import UNCOLORED
from coloring_ants.kernels.core.board import NONE_YET, Board
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import kernel


def answer(graph: Graph, board: Board) -> Array:
    """The best legal coloring or, short of the target, the fewest conflicts within it."""
    colors, _ = answer_with_origin(graph, board)
    return colors


def answer_with_origin(graph: Graph, board: Board) -> tuple[Array, bool]:
    """The `answer`, and whether it is the search's near miss and not made from its best."""
    status = board.status
    if status.best_colors < NONE_YET:
        colors = board.best.copy()
    else:
        colors = board.colors.copy()
        largest_first = np.argsort(-graph.degrees, kind="stable")
        _color_the_rest(graph.adjacency, colors, largest_first, color_marks(graph))
        finish_greedily(graph.adjacency, colors, color_marks(graph))
        colors = _without_gaps(colors)
    if status.target == 0 or colors.max(initial=0) < status.target:
        return colors, False
    colors = _largest_class_first(colors)
    squeeze(graph.adjacency, colors, int(status.target), color_marks(graph))
    if status.closest_conflicts < verify(graph, colors).conflicts:
        return _without_gaps(board.closest), True
    return _without_gaps(colors), False


@kernel
def _color_the_rest(graph: Adjacency, colors: Array, order: Array, marks: Array) -> None:
    for vertex in order:
        if colors[vertex] == UNCOLORED:
            colors[vertex] = lowest_free_color(graph, colors, vertex, marks)


def _without_gaps(colors: Array) -> Array:
    return np.unique(colors, return_inverse=True)[1].astype(np.int32)


def _largest_class_first(colors: Array) -> Array:
    order = np.argsort(-np.bincount(colors), kind="stable")
    return np.argsort(order).astype(np.int32)[colors]
