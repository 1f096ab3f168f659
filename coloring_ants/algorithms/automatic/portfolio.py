"""Which searches suit a graph, and whose turn it is. Only structure and counted work decide."""

import numpy as np

from coloring_ants.algorithms.automatic.colony_member import Ants
from coloring_ants.algorithms.automatic.members import Duets, Exact, Extractions, Member, Partials
from coloring_ants.algorithms.threads import ThreadPool
from coloring_ants.bounds.clique import find_clique
from coloring_ants.graph.generators import generate
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.board import new_board
from coloring_ants.kernels.tabu.state import new_tabu_graph
from coloring_ants.support.arrays import Array, parts, record

METHODS = (
    "weighted-partial",
    "clique-dsatur",
    "head",
    "extraction",
    "ant-tabu",
    "dsatur",
    "rlf",
    "misra-gries",
    "sat",
    "transversals",
)
PARTIAL, EXACT, HEAD, EXTRACTION, ANTS, DSATUR, RLF, MISRA_GRIES = range(8)

TINY_VERTICES = 40  # where an exact search nearly always ends within its head start
_HEAD_START = 30_000_000
_MOST_EXACT_VERTICES = 5_000
_SMALL_VERTICES = 100  # where an exact search may well end, given time
_MOST_HEAD_VERTICES = 50_000
_MOST_HEAD_CELLS = 10_000_000
_MOST_ANT_VERTICES = 2_000
_STALL = 1_000_000_000  # the work of head without a success, after which the ants join
_RIVAL_SHARE = 0.35  # for head or the ants, while the other has had the later success
_LARGEST_MEAN_CLASS = 30  # for extraction, which suits dense graphs
_FIRST_ROUND, _LONGEST_ROUND = 200_000, 12_000_000
_BRIEFLY = 150_000_000
_LEAST_SHARE = 0.06
_ACCOUNT = np.dtype([("spent", "f8"), ("debt", "f8"), ("shortfall", "f8"), ("rounds", "i8")])


class Portfolio:
    """The searches that suit a graph, and the share of the work that each gets.

    On a tiny graph the exact search begins alone, and the others are built only if it needs help.
    """

    def __init__(self, graph: Graph, most_colors: int, rng: Array) -> None:
        self._graph, self._most_colors, self._rng = graph, most_colors, rng
        self._vertices = vertices = graph.vertex_count
        self.accounts = np.zeros(len(METHODS), _ACCOUNT)
        # The latest aim, for members that join later.
        self._best = np.zeros(vertices, np.int32)
        # `head_spent` is as it was then, and `leader` is head or the ants.
        self._aim = record(goal=0, head_spent=0.0, leader=HEAD)
        self.members: dict[int, Member] = {}
        self.partials: Partials | None = None
        self.exact = None
        if vertices <= _MOST_EXACT_VERTICES:
            self.members[EXACT] = self.exact = Exact(graph, find_clique(graph), most_colors)
        if vertices > TINY_VERTICES:
            self.add_heuristics()

    @property
    def spent(self) -> float:
        return float(self.accounts["spent"].sum())

    @property
    def exact_goes_alone(self) -> bool:
        """Whether the next round is still part of the exact search's head start."""
        alone = self.partials is None and self.exact is not None and not self.exact.proven
        return alone and self.spent < _HEAD_START

    def add_heuristics(self) -> None:
        graph, most_colors, vertices = self._graph, self._most_colors, self._vertices
        self.members[PARTIAL] = self.partials = Partials(graph, most_colors, self._rng)
        if vertices <= _MOST_HEAD_VERTICES and vertices * most_colors <= _MOST_HEAD_CELLS:
            tabu_graph, source = new_tabu_graph(graph), None
            if len(tabu_graph.neighbor_bits) and vertices <= _LARGEST_MEAN_CLASS * most_colors:
                self.members[EXTRACTION] = source = Extractions(graph, tabu_graph, self._rng)
            self.members[HEAD] = Duets(graph, tabu_graph, most_colors, self._rng, source)

    def save(self) -> list[Array]:
        return [np.array(list(self.members)), *(part.copy() for part in self._parts())]

    def restore(self, saved: list[Array]) -> None:
        """Members join or leave, to be those that there were then."""
        members, *copies = saved
        if PARTIAL in members and self.partials is None:
            self.add_heuristics()
        if ANTS in members and ANTS not in self.members:
            self._add_ants()
        self.members = {method: self.members[method] for method in members.tolist()}
        self.partials = self.partials if PARTIAL in members else None
        for part, copy in zip(self._parts(), copies, strict=True):
            part[...] = copy

    def _parts(self) -> list[Array]:
        states = (member.state for member in self.members.values())
        return parts((self.accounts, self._best, self._aim, *states))

    def _add_ants(self) -> None:
        self.members[ANTS] = Ants(self._graph, self._most_colors, self._rng)

    def _needs_ants(self) -> bool:
        suits = HEAD in self.members and _SMALL_VERTICES < self._vertices <= _MOST_ANT_VERTICES
        stalled = self.accounts["spent"][HEAD] - self._aim.head_spent >= _STALL
        return suits and stalled and ANTS not in self.members

    def aim(self, best: Array, goal: int, finder: int) -> None:
        self._best[:], self._aim.goal = best, goal
        self._aim.head_spent = self.accounts["spent"][HEAD]
        if finder in (HEAD, ANTS):
            self._aim.leader = finder
        for method, member in self.members.items():
            member.aim(best, goal, own=method == finder)

    def open_round(self) -> int:
        """Rounds begin short, so that an easy graph is done at once."""
        goal, debts = int(self._aim.goal), self.accounts["debt"]
        if self.partials is None and not self.exact_goes_alone:
            self.add_heuristics()
            self.aim(self._best, goal, EXACT)
        if self._needs_ants():
            self._add_ants()
            self.members[ANTS].aim(self._best, goal, own=False)
            debts[ANTS] = debts[HEAD]
        method = min(self.members, key=lambda each: (debts[each], each))
        work = min(_FIRST_ROUND + int(self.spent / 8), _LONGEST_ROUND)
        self.members[method].open_round(max(work, 100 * self._vertices))
        return method

    def settle(self, method: int, work: int, shortfall: int, improved: bool) -> None:
        """A search that has just improved the coloring goes again."""
        account = self.accounts[method]
        account["spent"] += work
        account["rounds"] += 1
        if not improved:
            account["shortfall"] = shortfall
            account["debt"] += work / self.share(method)

    def share(self, method: int) -> float:
        """Its claim on the effort, where the most promising search has 1."""
        spent, shortfalls = self.accounts["spent"][method], self.accounts["shortfall"]
        if method == EXACT:
            small = self._vertices <= _SMALL_VERTICES
            return 1 if small else 0.25 if spent < _BRIEFLY else 0.01
        if method == EXTRACTION:
            # Its work for one coloring grows with the square of the vertices, or faster.
            return 0.5 if spent < 1000 * self._vertices**2 else 0.1
        # The ants' conflicts follow their round, so they and head are judged as one.
        whole = min(
            (shortfalls[each] for each in (HEAD, ANTS) if each in self.members), default=np.inf
        )
        own = shortfalls[PARTIAL] if method == PARTIAL else whole
        share = max(_LEAST_SHARE, ((2 + min(whole, shortfalls[PARTIAL])) / (2 + own)) ** 2)
        return share if method in (PARTIAL, self._aim.leader) else _RIVAL_SHARE * share


def try_member(method: int) -> None:
    """Compile or load one member's kernels."""
    graph, board = generate("mycielski:k=4"), new_board(1, seed=0)
    portfolio = Portfolio(graph, 3, board.rng)
    portfolio.add_heuristics()
    member = portfolio.members[method]
    member.aim(np.arange(graph.vertex_count, dtype=np.int32), 3, own=False)
    member.open_round(1000)
    member.work(ThreadPool(1), board)
