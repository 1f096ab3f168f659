"""Sets a search up, and compiles its kernels before any clock starts."""

import itertools
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from coloring_ants.algorithms.base import Algorithm, Search, Task
from coloring_ants.algorithms.parameters import Value
from coloring_ants.algorithms.threads import ThreadPool
from coloring_ants.bounds.clique import find_clique
from coloring_ants.engine.answer import answer
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.board import Board, add_to_trace, new_board
from coloring_ants.support.arrays import record

_TRIAL_CYCLES = 3


class _NothingToColor(Search):
    def __init__(self, task: Task, board: Board) -> None:
        super().__init__(task, board)
        board.status.best_colors = 0
        board.status.finished = 1

    def advance(self, board: Board) -> None:
        """A graph without vertices takes no cycle."""


def new_task(graph: Graph, algorithm: Algorithm, values: Mapping[str, Value], threads: int) -> Task:
    numbers = {each.name: each.as_number(values[each.name]) for each in algorithm.parameters}
    # numba has no type for a record without fields.
    settings = record(**(numbers or {"unused": 0}))
    return Task(graph, find_clique(graph), dict(values), settings, ThreadPool(threads))


def launch(algorithm: Algorithm, task: Task, board: Board) -> Search:
    start = algorithm.start if task.graph.vertex_count else _NothingToColor
    search = start(task, board)
    add_to_trace(board)
    return search


@cache
def precompile_start(algorithm: Algorithm) -> None:
    """Compile or load the kernels of cycle 0, which are all that an easy graph needs."""
    _trial(algorithm)


@cache
def precompile(algorithm: Algorithm) -> None:
    """Compile or load all the kernels."""
    search, board = _trial(algorithm)
    search.precompile()
    for cycle in range(1, _TRIAL_CYCLES + 1):
        board.status.until, board.status.improved = cycle, 0
        search.advance(board)


def _trial(algorithm: Algorithm) -> tuple[Search, Board]:
    """A search on a small graph that is not solved at once."""
    size = 13
    circulant = [(v, (v + step) % size) for v, step in itertools.product(range(size), (1, 5))]
    graph = Graph.from_pairs("trial", size, circulant)
    task = new_task(graph, algorithm, algorithm.resolve(size, {}), threads=1)
    answer(graph, new_board(size, seed=0, target=1))
    board = new_board(size, seed=0)
    return launch(algorithm, replace(task, trial=True), board), board
