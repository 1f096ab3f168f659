"""The default: reduce the graph, start from DSATUR, and share the effort among several searches."""

from functools import cached_property, partial
from typing import TYPE_CHECKING, cast

import numpy as np

from coloring_ants.algorithms.automatic import entrants
from coloring_ants.algorithms.automatic.entrants import ENTRANTS, EXACT, PARTIAL
from coloring_ants.algorithms.automatic.scheduler import Colorer, Scheduler, Standing
from coloring_ants.algorithms.base import AUTOMATIC, START, Algorithm, Search, Task
from coloring_ants.algorithms.visuals import Team, Teammate, Trail
from coloring_ants.bounds.proof import Proof, renumbered
from coloring_ants.graph.limits import MAX_VERTICES
from coloring_ants.graph.model import Adjacency
from coloring_ants.graph.reduction import Reduction, reduce_graph
from coloring_ants.graph.reduction import precompile as precompile_reduction
from coloring_ants.graph.verify import verify
from coloring_ants.kernels.construct.dsatur import Dsatur, color_next, new_dsatur
from coloring_ants.kernels.core.basics import UNCOLORED, halted
from coloring_ants.kernels.core.board import NONE_YET, Board, end_cycle, offer, running
from coloring_ants.kernels.core.journal import tell
from coloring_ants.kernels.core.tournament import has_players
from coloring_ants.kernels.search.descent import has_start, next_count, rlf_coloring
from coloring_ants.support.arrays import Array, record
from coloring_ants.support.jit import kernel

if TYPE_CHECKING:
    from coloring_ants.algorithms.automatic.members import Partials

_MOST_EDGES_AT_ONCE = 1_000_000  # past this, DSATUR is a cycle, which a time limit can cut short
_WORK_PAST_A_PROOF = 2_000_000  # for each vertex, toward the fewest conflicts
_MOST_RLF_WORK = 10_000_000  # colors × edges
# Those that can find a coloring. The first is reported until the graph has been colored.
_STARTS = "largest-first", "dsatur", "rlf", START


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


class Auto(Search):
    """The search that colors the graph, reduces it, and then lets its entrants take turns."""

    def __init__(self, task: Task, board: Board) -> None:
        super().__init__(task, board)
        graph, self._rng = task.graph, board.rng.copy()
        # `widest` is the first count that the entrants try, and 0 until they have begun.
        self.state = self._tally = record(widest=0, finder=0, latest=-1)
        self._finders = [*_STARTS, *(each.name for each in ENTRANTS)]
        self._bound = int(board.status.target) or len(task.clique)
        self._proof: Proof | None = None
        if has_start(board):
            self._tally.finder = self._finders.index(START)
            board.colors[:], board.status.available = board.best, board.status.best_colors
            if board.status.best_colors <= self._bound:
                return
        if own := graph.problem.own_coloring():
            # It may keep a promise, such as Δ + 1 colors for edges, so no limit cuts it short.
            self._finders.append(own[0])
            self._keep(board, own[1], own[0])
        if board.status.best_colors > len(task.clique) and graph.edge_count <= _MOST_EDGES_AT_ONCE:
            self._color_by_dsatur(board, np.zeros(1, np.uint8))
            used = int(board.status.best_colors)
            if used > self._bound and used * graph.edge_count <= _MOST_RLF_WORK:
                self._keep(board, rlf_coloring(graph), "rlf")

    def advance(self, board: Board) -> None:
        while running(board):
            if board.status.best_colors == NONE_YET:
                done = self._color_by_dsatur(board, board.halt)
            elif not self._tally.widest:
                done = self._begin(board)
            else:
                done = self._take_turn(board)
            if done:
                end_cycle(board)

    def brief_cycles(self) -> int:
        if not self._tally.widest:
            return int(self.task.graph.vertex_count <= entrants.TINY_VERTICES)
        return int(entrants.exact_goes_alone(self._scheduler))

    def trail(self, board: Board) -> Trail:
        weights = np.zeros(self.task.graph.vertex_count)
        if self._tally.widest and self._scheduler.has(PARTIAL):
            weights[self._reduction.kept] = cast("Partials", self._scheduler.search(PARTIAL)).gains
        return Trail("vertices", "This vertex often lost its color", weights)

    def figure(self, board: Board) -> Team | None:
        if not self._tally.widest:
            return None
        members = []
        for place, each in enumerate(ENTRANTS):
            account, proves = self._scheduler.accounts[each], not isinstance(each, Colorer)
            if account.turns if proves else account.joined:
                at_work = bool(place == self._tally.latest)
                members.append(Teammate(each.name, proves, float(account.spent), at_work))
        return Team(tuple(members))

    def method(self) -> str:
        return self._finders[self._tally.finder]

    def proof(self) -> Proof | None:
        return self._proof

    def counters(self) -> dict[str, int]:
        if not self._tally.widest:
            return {}
        return {"set_aside": self._reduction.removed} | self._scheduler.counters()

    def save(self) -> list[Array]:
        return super().save() + (self._scheduler.save() if self._tally.widest else [])

    def restore(self, saved: list[Array]) -> None:
        super().restore(saved[:1])
        if self._tally.widest:
            self._scheduler.restore(iter(saved[1:]))

    @cached_property
    def _reduction(self) -> Reduction:
        return reduce_graph(self.task.graph, self._bound)

    @cached_property
    def _scheduler(self) -> Scheduler:
        return Scheduler(ENTRANTS, self._reduction.core, int(self._tally.widest), self._rng)

    def _keep(self, board: Board, colors: Array, finder: str) -> int:
        """Offer a legal coloring, and show the best. Gives its colors if it is the new best."""
        before, used = int(board.status.best_colors), offer(board, colors)
        if used >= before:
            return 0
        board.colors[:], board.status.available, board.status.conflicts = board.best, used, 0
        self._tally.finder = self._finders.index(finder)
        return used

    def _color_by_dsatur(self, board: Board, halt: Array) -> bool:
        graph = self.task.graph
        colors = np.full(graph.vertex_count, UNCOLORED, np.int32)
        dsatur = new_dsatur(graph, self._rng.copy())
        done = _color_until_halted(graph.adjacency, dsatur, colors, halt)
        if done and (used := self._keep(board, colors, "dsatur")):
            _tell(board, entrants.STARTED, used, 0)
        return done

    def _begin(self, board: Board) -> bool:
        reduction, status = self._reduction, board.status
        _tell(board, entrants.REDUCED, reduction.removed, reduction.core.vertex_count)
        core = _without_gaps(board.best[reduction.kept])
        improved = self._offer(board, core, self.method())
        if not len(core) or (not improved and next_count(board) == status.best_colors):
            status.finished = 1
        else:
            self._tally.widest = next_count(board)
            self._scheduler.begin(core, next_count(board) + 1)
        return True

    def _offer(self, board: Board, core: Array, finder: str) -> bool:
        """Whether a legal coloring of the core gives a better one of the graph."""
        if max(int(np.count_nonzero(np.bincount(core))), self._bound) >= board.status.best_colors:
            return False
        used = self._keep(board, self._reduction.restore(_without_gaps(core)), finder)
        _tell(board, entrants.IMPROVED, used, 0)
        return True

    def _take_turn(self, board: Board) -> bool:
        scheduler, status = self._scheduler, board.status
        turn = scheduler.take_turn(self._standing(board), self.task.crew(board))
        if turn is None:
            return False
        entrant, search, report, tried = turn
        self._tally.latest = ENTRANTS.index(entrant)
        if report.working is not None:
            self._show_work(board, report.working, report.conflicts)
        _tell(board, entrant.event, tried, report.shortfall)
        if search.coloring is not None and self._offer(board, search.coloring, entrant.name):
            scheduler.aim(search.coloring, next_count(board) + 1, entrant)
        elif isinstance(entrant, Colorer):
            scheduler.charge(entrant, report)
        if search.proof and search.proof.colors > status.proven:
            # As after a better coloring, the engine gets a turn, to check it.
            self._proof = renumbered(search.proof, self._reduction.kept)
            status.proven, status.improved = search.proof.colors, 1
            _tell(board, entrants.PROVED if entrant is EXACT else entrants.RAISED, status.proven, 0)
        if (
            not self._end_if_proved(board)
            and isinstance(entrant, Colorer)
            and scheduler.has(PARTIAL)
        ):
            scheduler.pay_provers(report.work, self._standing(board))
        return True

    def _standing(self, board: Board) -> Standing:
        status = board.status
        bound = max(len(self.task.clique), int(status.proven))
        return Standing(bound, int(status.best_colors), int(status.target))

    def _show_work(self, board: Board, core: Array, conflicts: int) -> None:
        status, reduction = board.status, self._reduction
        board.colors[:] = UNCOLORED
        board.colors[reduction.kept] = core
        status.available, status.conflicts = max(next_count(board), int(core.max()) + 1), conflicts
        if status.target and 0 < conflicts < status.closest_conflicts:
            whole = reduction.restore(core)
            left = verify(self.task.graph, whole).conflicts
            if left < status.closest_conflicts and whole.max() < status.target:
                board.closest[:], status.closest_conflicts = whole, left

    def _end_if_proved(self, board: Board) -> bool:
        """If the target is proved impossible, the search goes on for the fewest conflicts."""
        if board.status.proven <= (board.status.target or board.status.best_colors - 1):
            return False
        self._scheduler.accounts[EXACT].debt = np.inf
        patient = self._scheduler.spent < _WORK_PAST_A_PROOF * self._reduction.core.vertex_count
        if not board.status.target or not (patient or board.status.limited):
            board.status.finished = 1
        return True


ALGORITHM = Algorithm(
    name="auto",
    title="Automatic",
    family=AUTOMATIC,
    summary="The fewest colors without having to choose; it runs for 10 s unless given a limit.",
    about=(
        "Starts from DSATUR or RLF, and sets aside the vertices that can be colored last. Seven "
        "searches then take turns: weighted-partial, head, ant-tabu, edge-weighting, annealing of "
        "a partial coloring, extraction of large independent sets, and the exact clique-dsatur. "
        "Whichever is nearest to success gets most of the effort. Five more searches raise the "
        "lower bound, by cliques, Mycielski subgraphs, the largest possible class, a SAT solver, "
        "and classes that meet every largest clique. It stops at once when the bound meets the "
        "coloring."
    ),
    source="Put together here, from the methods that it names",
    cycle="one search works for a moment",
    story=entrants.STORY,
    start=Auto,
    takes_start=True,
    proves=True,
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
        "Edge-weighting joins after such a stall too, up to 2,000,000 edges. Near the lower bound "
        "it gets the greatest share until its weights have had time to grow.",
        "So does annealing, on 101 to 2,000 vertices. Its move is that of impasse-annealing, and a "
        "vertex weighs by its centrality. Far from the lower bound, its share grows with the "
        "stall, because a hidden coloring gives no sign before it is found. It stays small on "
        "large graphs.",
        "Where every vertex lies in a largest clique, on up to 400 vertices, it also looks for a "
        "coloring whose classes are mirror images of each other. It finds the symmetries from the "
        "edges alone.",
        "The searches for bounds get a few percent of the work at first, and most of it for a "
        "while when the colorings have stalled near the bound. One that cannot raise the bound "
        "gets none. With a target they try only to prove it impossible, and not before the "
        "colorings have stalled or had about two seconds' counted work.",
    ),
    parts={
        **{
            each.name: partial(entrants.try_colorer, each)
            for each in (entrants.HEAD, entrants.EXTRACTION, PARTIAL)
        },
        "reduction": precompile_reduction,
        **{each.name: each.kernels for each in ENTRANTS if each.kernels},
    },
    max_vertices=MAX_VERTICES,
    time_limit=10,
)
