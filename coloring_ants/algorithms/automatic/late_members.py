"""The searches that `auto` turns to once its first ones have stalled. Each runs twice over."""

from abc import abstractmethod
from functools import partial
from typing import Any, cast

import numpy as np

from coloring_ants.algorithms.automatic.member import Twins, stream_for
from coloring_ants.bounds.search import Aim, Report
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.basics import UNCOLORED
from coloring_ants.kernels.core.randomness import stream
from coloring_ants.kernels.search import annealing, edge_weights
from coloring_ants.kernels.search.annealing import Annealing
from coloring_ants.kernels.search.edge_weights import Weighting
from coloring_ants.support.arrays import Array, record

_WORK_A_TRIAL = 4


class LateTwins(Twins):
    """They take up an aim only in their next turn, by when their kernels are compiled."""

    def __init__(self, graph: Graph, searches: tuple[Any, Any]) -> None:
        super().__init__(graph, searches)
        self._best, self._wanted = np.zeros(graph.vertex_count, np.int32), record(colors=0)
        self.state = searches, self._best, self._wanted

    def aim(self, aim: Aim) -> None:
        self._best[:], self._wanted.colors = cast(Array, aim.best), aim.colors - 1

    def _open(self, budget: int) -> None:
        for search in self.searches if self._wanted.colors else ():
            self._aim(search, int(self._wanted.colors))
        self._wanted.colors = 0
        super()._open(budget)

    @abstractmethod
    def _aim(self, search: Any, colors: int) -> None: ...


class Weightings(LateTwins):
    """`edge-weighting`. It keeps its weights when another search has found a better coloring."""

    def __init__(self, graph: Graph, most_colors: int, rng: Array) -> None:
        self._graph = edge_weights.new_weighting_graph(graph)
        new = partial(edge_weights.new_weighting, graph, most_colors + 1)
        super().__init__(graph, (new(stream_for(rng, 4)), new(stream_for(rng, 5))))

    def _aim(self, search: Weighting, colors: int) -> None:
        edge_weights.aim(self.graph.adjacency, search, self._best, colors)

    def _end_of_turn(self, search: Weighting, budget: int) -> int:
        return int(search.tally.work) + budget

    def _search(self, search: Weighting, until: int, halt: Array) -> None:
        edge_weights.search(self._graph, search, until, halt)

    def _close(self, budget: int) -> Report:
        nearer = min(self.searches, key=lambda search: search.tally.conflicts)
        conflicts = int(nearer.tally.conflicts)
        return Report(budget, nearer.colors, conflicts, conflicts)


class Annealings(LateTwins):
    """Annealing of partial colorings, in which central vertices weigh more."""

    def __init__(self, graph: Graph, most_colors: int, rng: Array) -> None:
        self._graph = annealing.new_annealing_graph(graph)
        new = partial(annealing.new_annealing, self._graph, most_colors)
        super().__init__(graph, (new(stream_for(rng, 6)), new(stream_for(rng, 7))))

    def _aim(self, search: Annealing, colors: int) -> None:
        annealing.aim(self._graph, search, self._best, colors)

    def _end_of_turn(self, search: Annealing, budget: int) -> int:
        return int(search.tally.rounds) + 1 + budget // (_WORK_A_TRIAL * annealing.TRIALS)

    def _search(self, search: Annealing, until: int, halt: Array) -> None:
        annealing.search(self._graph, search, until, halt)

    def _close(self, budget: int) -> Report:
        nearer = min(self.searches, key=lambda search: search.classes.sizes[UNCOLORED])
        fewest = min(int(each.tally.fewest) for each in self.searches)
        return Report(budget, nearer.colors, 0, fewest)


def precompile() -> None:
    """Compile or load the kernels."""
    triangle = Graph.from_pairs("triangle", 3, [(0, 1), (1, 2), (0, 2)])
    for kind in Weightings, Annealings:
        member = kind(triangle, 2, stream(0))
        member.aim(Aim(0, 3, np.arange(3, dtype=np.int32)))
        member.work(1)
