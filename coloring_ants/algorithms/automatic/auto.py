"""The default: reduce the graph, start from DSATUR, and share the effort among several searches."""

from functools import cached_property, partial

import numpy as np

from coloring_ants.algorithms.automatic import colony_member, story
from coloring_ants.algorithms.automatic.members import Report
from coloring_ants.algorithms.automatic.misra_gries import color_edges
from coloring_ants.algorithms.automatic.portfolio import (
    DSATUR,
    EXACT,
    EXTRACTION,
    HEAD,
    METHODS,
    MISRA_GRIES,
    PARTIAL,
    RLF,
    TINY_VERTICES,
    Portfolio,
    try_member,
)
from coloring_ants.algorithms.automatic.provers import PROVERS, Provers, Standing
from coloring_ants.algorithms.base import AUTOMATIC, Algorithm, Search, Task
from coloring_ants.algorithms.visuals import Trail
from coloring_ants.bounds.proof import Proof, ProofKind
from coloring_ants.bounds.renumbering import renumbered
from coloring_ants.graph.limits import MAX_VERTICES
from coloring_ants.graph.model import Adjacency
from coloring_ants.graph.problems.kinds import colors_edges, users_graph
from coloring_ants.graph.reduction import Reduction, reduce_graph
from coloring_ants.graph.reduction import precompile as precompile_reduction
from coloring_ants.graph.verify import verify
from coloring_ants.kernels.construct.dsatur import Dsatur, color_next, new_dsatur
from coloring_ants.kernels.core.basics import UNCOLORED, halted
from coloring_ants.kernels.core.board import Board, end_cycle, offer, running
from coloring_ants.kernels.core.journal import tell
from coloring_ants.kernels.core.tournament import has_players
from coloring_ants.kernels.search.descent import next_goal, rlf_coloring
from coloring_ants.kernels.search.weighted_partial import UNIT
from coloring_ants.support.arrays import Array, record
from coloring_ants.support.jit import kernel

_MOST_EDGES_AT_ONCE = 1_000_000  # past this, DSATUR is a cycle, which a time limit can cut short
_WORK_PAST_A_PROOF = 2_000_000  # for each vertex, toward the fewest conflicts
_MOST_RLF_WORK = 10_000_000  # colors × edges
_NO_ROUND = -1


@kernel
def _tell(board: Board, event: int, first: int, second: int) -> None:
    tell(board.journal, event, board.colors, first, second)


@kernel
def _color_until_halted(graph: Adjacency, dsatur: Dsatur, colors: Array, halt: Array) -> bool:
    while has_players(dsatur.waiting) and not halted(halt):
        color_next(graph, dsatur, colors)
    return not has_players(dsatur.waiting)


def _without_gaps(colors: Array) -> Array:
    numbers: Array = (np.bincount(colors) > 0).cumsum(dtype=np.int32) - np.int32(1)
    return numbers.take(colors)


def _raise_bound(board: Board, event: int, bound: int) -> None:
    """As after a better coloring, the engine gets a turn, to check it."""
    board.status.proven, board.status.improved = max(board.status.proven, bound), 1
    _tell(board, event, bound, 0)


class Auto(Search):
    """The search that reduces the graph and lets the portfolio's members take turns."""

    def __init__(self, task: Task, board: Board) -> None:
        super().__init__(task, board)
        self._rng, self._status = board.rng.copy(), board.status
        # `widest` is the first goal, and 0 until the searches have begun.
        # `improved_at` is the work that the portfolio had done at its last success.
        self.state = self._tally = record(
            colored=0, widest=0, method=_NO_ROUND, finder=DSATUR, improved_at=0
        )
        target = int(board.status.target)
        self._bound = target or len(task.clique)
        self._portfolio: Portfolio | None = None
        if colors_edges(task.graph):
            self._color_edges(board)
        if task.graph.edge_count <= _MOST_EDGES_AT_ONCE and board.status.best_colors > len(
            task.clique
        ):
            self._color_by_dsatur(board, np.zeros(1, np.uint8))
            used = int(board.status.best_colors)
            if used > self._bound and used * task.graph.edge_count <= _MOST_RLF_WORK:
                self._color_by_rlf(board)

    def advance(self, board: Board) -> None:
        while running(board):
            if not self._tally.colored:
                done = self._color_by_dsatur(board, board.halt)
            elif not self._tally.widest:
                done = self._start_portfolio(board)
            elif (prover := self._due_prover(board)) is not None:
                done = self._do_provers_turn(board, prover)
            else:
                done = self._do_round(board)
            if done:
                end_cycle(board)

    def brief_cycles(self) -> int:
        if self._portfolio is None:
            return int(self.task.graph.vertex_count <= TINY_VERTICES)
        return int(self._portfolio.exact_goes_alone)

    def trail(self, board: Board) -> Trail:
        weights = np.zeros(self.task.graph.vertex_count)
        if self._portfolio is not None and self._portfolio.partials is not None:
            weights[self._reduction.kept] = self._portfolio.partials.searches[0].weights / UNIT - 1
        return Trail("vertices", "This vertex often lost its color", weights)

    def method(self) -> str:
        return METHODS[self._tally.finder] if self._tally.colored else "largest-first"

    def proof(self) -> Proof | None:
        proven, kept = int(self._status.proven), self._reduction.kept
        if found := self._provers.proof_of(proven):
            return renumbered(found, kept)
        return Proof(ProofKind.EXACT, proven, kept)

    def counters(self) -> dict[str, int]:
        if self._portfolio is None:
            return {}
        rounds = self._portfolio.accounts["rounds"].tolist()
        names = {each: METHODS[each].replace("-", "_") for each in self._portfolio.members}
        members = {f"{name}_rounds": rounds[each] for each, name in names.items()}
        return {"set_aside": self._reduction.removed} | members | self._provers.counters()

    def save(self) -> list[Array]:
        if self._portfolio is None:
            return super().save()
        return super().save() + self._provers.save() + self._portfolio.save()

    def restore(self, saved: list[Array]) -> None:
        super().restore(saved[:1])
        self._portfolio = (self._portfolio or self._new_portfolio()) if len(saved) > 1 else None
        if self._portfolio:
            self._provers.restore(saved[1 : 1 + Provers.SAVED_PARTS])
            self._portfolio.restore(saved[1 + Provers.SAVED_PARTS :])

    @cached_property
    def _reduction(self) -> Reduction:
        return reduce_graph(self.task.graph, self._bound)

    @cached_property
    def _provers(self) -> Provers:
        """They outlive a rewind, so that a replay takes their outcomes from their logs."""
        return Provers(self._reduction.core)

    def _new_portfolio(self) -> Portfolio:
        return Portfolio(self._reduction.core, int(self._tally.widest), self._rng)

    def _color_by_dsatur(self, board: Board, halt: Array) -> bool:
        graph = self.task.graph
        colors = np.full(graph.vertex_count, UNCOLORED, np.int32)
        if not _color_until_halted(
            graph.adjacency, new_dsatur(graph, self._rng.copy()), colors, halt
        ):
            return False
        before, used = int(board.status.best_colors), self._show_legal(board, colors)
        if used < before:
            self._tally.colored, self._tally.finder = 1, DSATUR
            _tell(board, story.STARTED, used, 0)
        return True

    def _color_edges(self, board: Board) -> None:
        """This start keeps the promise of Δ + 1 colors, so no limit cuts it short."""
        self._show_legal(board, color_edges(users_graph(self.task.graph)))
        self._tally.colored, self._tally.finder = 1, MISRA_GRIES

    def _color_by_rlf(self, board: Board) -> None:
        before = int(board.status.best_colors)
        if (used := offer(board, rlf_coloring(self.task.graph))) < before:
            self._tally.finder = RLF
            board.colors[:], board.status.available = board.best, used

    def _show_legal(self, board: Board, colors: Array) -> int:
        used = offer(board, colors)
        board.colors[:], board.status.available, board.status.conflicts = board.best, used, 0
        return used

    def _start_portfolio(self, board: Board) -> bool:
        reduction = self._reduction
        _tell(board, story.REDUCED, reduction.removed, reduction.core.vertex_count)
        core = _without_gaps(board.best[reduction.kept])
        if not self._offer(board, core) and next_goal(board) == board.status.best_colors:
            board.status.finished = 1
        if not len(core):
            board.status.finished = 1
        if not board.status.finished:
            self._tally.widest = next_goal(board)
            self._portfolio = self._new_portfolio()
            self._provers.restore([])
            self._portfolio.aim(core, next_goal(board), DSATUR)
        return True

    def _offer(self, board: Board, core: Array) -> bool:
        """Whether a legal coloring of the core gives a better one of the graph."""
        if max(int(np.count_nonzero(np.bincount(core))), self._bound) >= board.status.best_colors:
            return False
        gapless = _without_gaps(core)
        _tell(board, story.IMPROVED, self._show_legal(board, self._reduction.restore(gapless)), 0)
        return True

    def _do_round(self, board: Board) -> bool:
        portfolio, tally, goal = self._portfolio, self._tally, next_goal(board)
        assert portfolio is not None
        if tally.method == _NO_ROUND:
            tally.method = portfolio.open_round()
        method = int(tally.method)
        portfolio.members[method].work(self.task.thread_pool, board)
        if board.halt[0]:
            return False
        tally.method, report = _NO_ROUND, portfolio.members[method].close_round()
        self._show_work(board, report)
        _tell(board, story.ROUNDS[method], goal, report.shortfall)
        legal = report.conflicts == 0 and report.colors.min() >= 0
        improved = legal and self._offer(board, report.colors)
        portfolio.settle(method, report.work, report.shortfall, improved)
        if improved:
            self._aim_lower(board, portfolio, report.colors, method)
        if method == EXACT and portfolio.exact and portfolio.exact.proven:
            _raise_bound(board, story.PROVED, portfolio.exact.proven)
        if not self._end_if_proved(board, portfolio) and portfolio.partials is not None:
            self._provers.earn(report.work, self._standing(board, portfolio))
        return True

    def _aim_lower(self, board: Board, portfolio: Portfolio, core: Array, finder: int) -> None:
        self._tally.finder, self._tally.improved_at = finder, portfolio.spent
        portfolio.aim(core.copy(), next_goal(board), finder)

    def _standing(self, board: Board, portfolio: Portfolio) -> Standing:
        status, spent = board.status, portfolio.spent
        bound = max(len(self.task.clique), int(status.proven))
        stalled = spent - int(self._tally.improved_at)
        return Standing(bound, int(status.best_colors), int(status.target), spent, stalled)

    def _due_prover(self, board: Board) -> int | None:
        portfolio = self._portfolio
        if portfolio is None or portfolio.partials is None or self._tally.method != _NO_ROUND:
            return None
        standing = self._standing(board, portfolio)
        return None if standing.is_refuted else self._provers.due(standing)

    def _do_provers_turn(self, board: Board, prover: int) -> bool:
        portfolio = self._portfolio
        assert portfolio is not None
        standing, search = self._standing(board, portfolio), self._provers.search(prover)
        if not self._provers.work(prover, standing, board.halt):
            return False
        _tell(board, story.TURNS[prover], standing.question[0], 0)
        if search.coloring is not None and self._offer(board, search.coloring):
            self._aim_lower(board, portfolio, search.coloring, METHODS.index(PROVERS[prover].name))
        if search.proof and search.proof.colors > standing.bound:
            _raise_bound(board, story.RAISED, search.proof.colors)
        self._end_if_proved(board, portfolio)
        return True

    def _show_work(self, board: Board, report: Report) -> None:
        status, reduction = board.status, self._reduction
        board.colors[:] = UNCOLORED
        board.colors[reduction.kept] = report.colors
        status.available = max(next_goal(board), int(report.colors.max()) + 1)
        status.conflicts = report.conflicts
        if status.target and 0 < report.conflicts < status.closest_conflicts:
            whole = reduction.restore(report.colors)
            conflicts = verify(self.task.graph, whole).conflicts
            if conflicts < status.closest_conflicts and whole.max() < status.target:
                board.closest[:], status.closest_conflicts = whole, conflicts

    def _end_if_proved(self, board: Board, portfolio: Portfolio) -> bool:
        """If the target is proved impossible, the search goes on for the fewest conflicts."""
        if board.status.proven <= (board.status.target or board.status.best_colors - 1):
            return False
        portfolio.accounts["debt"][EXACT] = np.inf
        patient = portfolio.spent < _WORK_PAST_A_PROOF * self._reduction.core.vertex_count
        if not board.status.target or not (patient or board.status.limited):
            board.status.finished = 1
        return True


ALGORITHM = Algorithm(
    name="auto",
    title="Automatic",
    family=AUTOMATIC,
    summary="The fewest colors without having to choose; it runs for 10 s unless given a limit.",
    about=(
        "Starts from DSATUR or RLF, and sets aside the vertices that can be colored last. Five "
        "searches then take turns: weighted-partial, head, ant-tabu, extraction of large "
        "independent sets, and the exact clique-dsatur. Whichever is nearest to success gets most "
        "of the effort. Five more searches raise the lower bound, by cliques, Mycielski subgraphs, "
        "the largest possible class, a SAT solver, and classes that meet every largest clique. It "
        "stops at once when the bound meets the coloring."
    ),
    source="Put together here, from the methods that it names",
    cycle="one search works for a moment",
    story=story.STORY,
    start=Auto,
    departures=(
        "Turns follow from the graph's structure and from counted work, never from the clock, so "
        "under a limit on cycles a seed gives the same coloring on any number of threads.",
        "It uses up to two threads.",
        "With --problem edges it starts from Misra and Gries's coloring, which has at most Δ + 1 "
        "colors, and Δ on a bipartite graph.",
        "Where the reduced graph has at most 40 vertices, the exact search goes first. The others "
        "join only if it has not ended after some hundredths of a second's counted work, or has "
        "proved the target impossible.",
        "On the reduced graph, the exact search takes part up to 5,000 vertices, head up to "
        "50,000, and extraction where the classes average at most 30 vertices.",
        "On 101 to 2,000 vertices, ant-tabu joins once head has had about a second's counted work "
        "without a success. Of the two, the one with the later success gets about three times the "
        "other's share.",
        "The searches for bounds get a few percent of the work at first, and most of it when the "
        "colorings have stalled near the bound. One that cannot raise the bound gets none. With a "
        "target they try only to prove it impossible, and not before the colorings have stalled "
        "or had about two seconds' counted work.",
    ),
    parts={
        **{METHODS[each]: partial(try_member, each) for each in (HEAD, EXTRACTION, PARTIAL)},
        "ant-tabu": colony_member.KERNELS,
        "reduction": precompile_reduction,
        **{each.name: each.kernels for each in PROVERS if each.kernels},
    },
    max_vertices=MAX_VERTICES,
    time_limit=10,
)
