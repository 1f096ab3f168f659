"""The searches among which `auto` shares its effort.

Each works in rounds of counted work, a unit of which is roughly a nanosecond. A halted round
goes on from where it was, so neither halts nor threads change what it finds.
"""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import numpy as np

from coloring_ants.algorithms.evolutionary.head import breed_on_threads
from coloring_ants.algorithms.exact.clique_dsatur import branch_and_bound
from coloring_ants.algorithms.exact.search_tree import new_tree
from coloring_ants.algorithms.threads import ThreadPool
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.construct.extraction import begin_extraction, extract, new_extraction
from coloring_ants.kernels.core.bit_sets import words_for
from coloring_ants.kernels.core.board import Board, new_board
from coloring_ants.kernels.core.randomness import blank_streams, branch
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
from coloring_ants.kernels.tabu.state import TabuGraph
from coloring_ants.support.arrays import Array, record
from coloring_ants.support.jit import kernel

_WORK_BETWEEN_HALTS = 4_000_000
_WORK_A_VISIT = 2  # to a neighbor
_NEAR = 3  # colors


class Report(NamedTuple):
    """What a member found in one turn, and the work that it took."""

    colors: Array  # what it is working on; perhaps partial, or with conflicts
    conflicts: int
    shortfall: int  # conflicts or uncolored vertices: how far it is from the goal
    work: int  # that the round really took


class Member(ABC):
    """One search of the portfolio, which works a turn at a time."""

    state: Any

    @abstractmethod
    def aim(self, best: Array, goal: int, own: bool) -> None:
        """Look for `goal` colors from now on. `best` is the best coloring, perhaps its `own`."""

    @abstractmethod
    def open_round(self, work: int) -> None: ...

    @abstractmethod
    def work(self, thread_pool: ThreadPool, board: Board) -> None: ...

    @abstractmethod
    def close_round(self) -> Report: ...


def stream_for(rng: Array, number: int) -> Array:
    stream = blank_streams(1)[0]
    branch(rng, 1, number, stream)
    return stream


def tabu_costs(graph: Graph, tabu_graph: TabuGraph, colors: int) -> tuple[int, int]:
    """The work for a move of TabuCol and for a vertex that it scans, where two work at once."""
    if len(tabu_graph.neighbor_bits):
        return 50 + 2 * words_for(graph.vertex_count), 1 + words_for(colors)
    return graph.edge_count // graph.vertex_count + 30, colors


class Partials(Member):
    """Two independent `weighted-partial` searches."""

    def __init__(self, graph: Graph, most_colors: int, rng: Array) -> None:
        self._graph = graph
        self.searches = tuple(
            weighted_partial.new_partial(graph, most_colors, rng, side) for side in (0, 1)
        )
        self._until, self._round = np.zeros(2, np.int64), record(work=0)
        self.state = self.searches, self._until, self._round

    def aim(self, best: Array, goal: int, own: bool) -> None:
        for search in self.searches:
            weighted_partial.aim(search, best, goal)

    def open_round(self, work: int) -> None:
        self._round.work = work
        self._until[:] = [search.tally.work + work // _WORK_A_VISIT for search in self.searches]

    def work(self, thread_pool: ThreadPool, board: Board) -> None:
        def serve(side: int, _: int) -> None:
            search, tally = self.searches[side], self.searches[side].tally
            while tally.waiting and tally.work < self._until[side] and not board.halt[0]:
                work = min(int(self._until[side] - tally.work), _WORK_BETWEEN_HALTS)
                weighted_partial.search(self._graph.adjacency, search, work)

        thread_pool.share(board, 2, serve)

    def close_round(self) -> Report:
        nearer = min(self.searches, key=lambda search: search.tally.waiting)
        # Not the shortest queue so far, which is often the first and tells nothing of the search.
        return Report(nearer.colors, 0, int(nearer.tally.waiting), int(self._round.work))


class Extractions(Member):
    """Two colorings by large independent sets, made again and again with three times the effort."""

    def __init__(self, graph: Graph, tabu_graph: TabuGraph, rng: Array) -> None:
        self._graph, self._tabu_graph = graph, tabu_graph
        vertices = graph.vertex_count
        self._step_work = 60 + 5 * words_for(vertices)
        self._pair = tuple(new_extraction(vertices, stream_for(rng, side)) for side in (0, 1))
        self._until, self._tally = np.zeros(2, np.int64), record(effort=10 * vertices, work=0)
        self.latest = np.tile(np.arange(vertices, dtype=np.int32), (2, 1))  # finished colorings
        self.state = self._pair, self._until, self._tally, self.latest

    def aim(self, best: Array, goal: int, own: bool) -> None:
        """It needs no goal."""

    def open_round(self, work: int) -> None:
        if not any(each.tally.left for each in self._pair):
            for each in self._pair:
                begin_extraction(each, self._graph.degrees, int(self._tally.effort))
            self._tally.effort = min(3 * self._tally.effort, 1 << 40)
        self._tally.work = work
        self._until[:] = [each.tally.steps + 1 + work // self._step_work for each in self._pair]

    def work(self, thread_pool: ThreadPool, board: Board) -> None:
        bits, pair, until = self._tabu_graph.neighbor_bits, self._pair, self._until.tolist()
        thread_pool.share(
            board, 2, lambda side, _: extract(bits, pair[side], until[side], board.halt)
        )

    def close_round(self) -> Report:
        if any(each.tally.left for each in self._pair):
            shown = max(self._pair, key=lambda each: each.tally.left)
        else:
            self.latest[:] = [each.colors for each in self._pair]
            shown = min(self._pair, key=lambda each: each.tally.used)
        return Report(shown.colors, 0, int(shown.tally.left), int(self._tally.work))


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
        vertices = graph.vertex_count
        self._tabu_graph, self._source = tabu_graph, source
        self._scratch = new_generation_scratch(tabu_graph, most_colors)
        self._duet = duet = new_duet(vertices, stream_for(rng, 2))
        self._round = record(first=0, until=0)
        self.state = duet, self._round
        scatter(duet, most_colors)
        self._costs = np.array([*tabu_costs(graph, tabu_graph, most_colors), 40 * vertices])

    def aim(self, best: Array, goal: int, own: bool) -> None:
        if not own and not self._take_extractions(goal, within=1):
            self._duet.members[0] = best
        narrow(self._duet, goal)

    def open_round(self, work: int) -> None:
        duet, goal = self._duet, int(self._duet.tally.colors)
        if (
            restart_if_spent(duet)
            and duet.tally.restarts % 2
            and self._take_extractions(goal, _NEAR)
        ):
            narrow(duet, goal)
        self._round.first, self._round.until = self._work_done, self._work_done + work

    def work(self, thread_pool: ThreadPool, board: Board) -> None:
        world, until = (self._tabu_graph, self._duet, self._scratch), int(self._round.until)
        breed_on_threads(
            thread_pool, *world, board, lambda: _breed(*world, self._costs, until, board.halt)
        )

    def close_round(self) -> Report:
        duet = self._duet
        better = int(duet.conflicts[:2].argmin())
        conflicts, work = int(duet.conflicts[better]), self._work_done - int(self._round.first)
        return Report(duet.members[better], conflicts, min(conflicts, int(duet.tally.fewest)), work)

    @property
    def _work_done(self) -> int:
        tally = self._duet.tally
        return int(self._costs @ (tally.moves, tally.scanned, tally.generation))

    def _take_extractions(self, goal: int, within: int) -> bool:
        if self._source is None or self._source.latest.max(axis=1).min() >= goal + within:
            return False
        self._duet.members[:] = np.tile(self._source.latest, (2, 1))
        return True


class Exact(Member):
    """`clique-dsatur`, on a board of its own."""

    def __init__(self, graph: Graph, clique: Array, most_colors: int) -> None:
        self._graph, self._clique = graph, clique.astype(np.int64)
        self._tree, self._board = new_tree(graph, most_colors), new_board(graph.vertex_count, 0)
        self._step_work = 30 + graph.vertex_count // 8 + 4 * graph.edge_count // graph.vertex_count
        self._round = record(work=0)
        self.state = self._tree, self._board.status, self._board.colors, self._round

    @property
    def proven(self) -> int:
        return int(self._board.status.proven)

    def aim(self, best: Array, goal: int, own: bool) -> None:
        self._board.status.best_colors = goal + 1

    def open_round(self, work: int) -> None:
        status, self._round.work = self._board.status, work
        status.until, status.improved = status.cycle + 1 + work // self._step_work, 0

    def work(self, thread_pool: ThreadPool, board: Board) -> None:
        mine = self._board._replace(halt=board.halt)
        branch_and_bound(self._graph.adjacency, self._clique, self._tree, mine)

    def close_round(self) -> Report:
        colors = self._board.colors
        return Report(colors, 0, int(np.count_nonzero(colors < 0)), int(self._round.work))
