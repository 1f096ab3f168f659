"""The searches for colorings with which `auto` begins."""

from functools import partial
from typing import cast

import numpy as np

from coloring_ants.algorithms.automatic.member import Member, Twins, stream_for
from coloring_ants.algorithms.evolutionary.head import breed_on_threads
from coloring_ants.bounds.search import Aim, Report
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.construct.extraction import (
    Extraction,
    begin_extraction,
    extract,
    new_extraction,
)
from coloring_ants.kernels.core.bit_sets import words_for
from coloring_ants.kernels.search import weighted_partial
from coloring_ants.kernels.search.duet import (
    Duet,
    GenerationScratch,
    generation,
    narrow,
    new_duet,
    new_generation_scratch,
    restart_if_spent,
    scatter,
)
from coloring_ants.kernels.search.weighted_partial import Partial
from coloring_ants.kernels.tabu.state import TabuGraph
from coloring_ants.support.arrays import Array, record
from coloring_ants.support.jit import kernel
from coloring_ants.support.threads import Crew

_WORK_BETWEEN_HALTS = 4_000_000
_WORK_A_VISIT = 2  # to a neighbor
_NEAR = 3  # colors


def tabu_costs(graph: Graph, tabu_graph: TabuGraph, colors: int) -> tuple[int, int]:
    """The work for a move of TabuCol and for a vertex that it scans, where two work at once."""
    if len(tabu_graph.neighbor_bits):
        return 50 + 2 * words_for(graph.vertex_count), 1 + words_for(colors)
    return graph.edge_count // graph.vertex_count + 30, colors


class Partials(Twins):
    """Two independent `weighted-partial` searches."""

    def __init__(self, graph: Graph, most_colors: int, rng: Array) -> None:
        new = partial(weighted_partial.new_partial, graph, most_colors, rng)
        super().__init__(graph, (new(0), new(1)))

    @property
    def gains(self) -> Array:
        """The weight that each vertex has gained in the first search."""
        return cast(Array, self.searches[0].weights / weighted_partial.UNIT - 1)

    def aim(self, aim: Aim) -> None:
        for search in self.searches:
            weighted_partial.aim(search, cast(Array, aim.best), aim.colors - 1)

    def _end_of_turn(self, search: Partial, budget: int) -> int:
        return int(search.tally.work) + budget // _WORK_A_VISIT

    def _search(self, search: Partial, until: int, halt: Array) -> None:
        while search.tally.waiting and search.tally.work < until and not halt[0]:
            work = min(int(until - search.tally.work), _WORK_BETWEEN_HALTS)
            weighted_partial.search(self.graph.adjacency, search, work)

    def _close(self, budget: int) -> Report:
        nearer = min(self.searches, key=lambda search: search.tally.waiting)
        # Not the shortest queue so far, which is often the first and tells nothing of the search.
        return Report(budget, nearer.colors, 0, int(nearer.tally.waiting))


class Extractions(Twins):
    """Two colorings by large independent sets, made again and again with three times the effort."""

    def __init__(self, graph: Graph, tabu_graph: TabuGraph, rng: Array) -> None:
        self._tabu_graph, vertices = tabu_graph, graph.vertex_count
        super().__init__(graph, tuple(new_extraction(vertices, stream_for(rng, n)) for n in (0, 1)))
        self._step_work = 60 + 5 * words_for(vertices)
        self._tally = record(effort=10 * vertices)
        self.latest = np.tile(np.arange(vertices, dtype=np.int32), (2, 1))  # finished colorings
        self.state = self.searches, self._tally, self.latest

    def _open(self, budget: int) -> None:
        if not any(each.tally.left for each in self.searches):
            for each in self.searches:
                begin_extraction(each, self.graph.degrees, int(self._tally.effort))
            self._tally.effort = min(3 * self._tally.effort, 1 << 40)
        super()._open(budget)

    def _end_of_turn(self, search: Extraction, budget: int) -> int:
        return int(search.tally.steps) + 1 + budget // self._step_work

    def _search(self, search: Extraction, until: int, halt: Array) -> None:
        extract(self._tabu_graph.neighbor_bits, search, until, halt)

    def _close(self, budget: int) -> Report:
        if any(each.tally.left for each in self.searches):
            shown = max(self.searches, key=lambda each: each.tally.left)
        else:
            self.latest[:] = [each.colors for each in self.searches]
            shown = min(self.searches, key=lambda each: each.tally.used)
        return Report(budget, shown.colors, 0, int(shown.tally.left))


@kernel
def _breed(
    tabu_graph: TabuGraph,
    duet: Duet,
    scratch: GenerationScratch,
    costs: Array,
    until: int,
    halt: Array,
) -> None:
    tally = duet.tally
    while costs[0] * tally.moves + costs[1] * tally.scanned + costs[2] * tally.generation < until:
        if tally.spent or min(duet.conflicts[0], duet.conflicts[1]) == 0:
            return
        if generation(tabu_graph, duet, scratch, halt) < 0:
            return


class Duets(Member):
    """`head`. Its parents come from the best coloring, from extractions, or from chance."""

    def __init__(
        self,
        graph: Graph,
        tabu_graph: TabuGraph,
        most_colors: int,
        rng: Array,
        source: Extractions | None,
    ) -> None:
        super().__init__(graph)
        vertices = graph.vertex_count
        self._tabu_graph, self._source = tabu_graph, source
        self._scratch = new_generation_scratch(tabu_graph, most_colors)
        self._duet = duet = new_duet(vertices, stream_for(rng, 2))
        self.state, self._first, self._until = duet, 0, 0
        scatter(duet, most_colors)
        self._costs = np.array([*tabu_costs(graph, tabu_graph, most_colors), 40 * vertices])

    def aim(self, aim: Aim) -> None:
        if not aim.own and not self._take_extractions(aim.colors - 1, within=1):
            self._duet.members[0] = aim.best
        narrow(self._duet, aim.colors - 1)

    def _open(self, budget: int) -> None:
        duet, colors = self._duet, int(self._duet.tally.colors)
        if (
            restart_if_spent(duet)
            and duet.tally.restarts % 2
            and self._take_extractions(colors, _NEAR)
        ):
            narrow(duet, colors)
        self._first, self._until = self._work_done, self._work_done + budget

    def _go_on(self, crew: Crew) -> None:
        world, until = (self._tabu_graph, self._duet, self._scratch), self._until
        breed_on_threads(crew, *world, lambda: _breed(*world, self._costs, until, crew.halt))

    def _close(self, budget: int) -> Report:
        duet = self._duet
        better = int(duet.conflicts[:2].argmin())
        conflicts, work = int(duet.conflicts[better]), self._work_done - self._first
        return Report(work, duet.members[better], conflicts, min(conflicts, int(duet.tally.fewest)))

    @property
    def _work_done(self) -> int:
        tally = self._duet.tally
        return int(self._costs @ (tally.moves, tally.scanned, tally.generation))

    def _take_extractions(self, colors: int, within: int) -> bool:
        if self._source is None or self._source.latest.max(axis=1).min() >= colors + within:
            return False
        self._duet.members[:] = np.tile(self._source.latest, (2, 1))
        return True
