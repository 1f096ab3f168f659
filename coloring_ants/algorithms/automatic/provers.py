"""The searches for a higher lower bound, and when each gets a turn.

Each earns credit while the searches for colorings work, at a rate that its own promise and the
state of the run decide. It takes a turn when it can pay for one. Only counted work matters.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.deferred import Deferred
from coloring_ants.bounds import exact_clique, independence, mycielski, transversals
from coloring_ants.bounds.logged import LoggedSearch
from coloring_ants.bounds.proof import BoundSearch, Proof
from coloring_ants.bounds.sat import SatBound
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.jobs import CompileJob

_FIRST_TURN, _LONGEST_TURN = 1_000_000, 12_000_000
_OPENING = 2_000_000_000  # the work in which most graphs get their best coloring
_STALL_AN_EDGE = 300_000
_NARROW_GAP, _NARROW_SHARE = 3, 0.15  # colors, or a share of them
# Credit for a unit of the colorings' work, at full promise.
_FIRST_RATE, _OPENING_RATE, _WIDE_RATE, _CLOSING_RATE = 0.1, 0.015, 0.3, 3.0
_FIRST_LOOK = 20_000_000  # the work that settles the easy cases
_PATIENCE = 4_000_000_000  # across a wide gap, the work in vain that halves the rate
_ACCOUNT = np.dtype([("credit", "f8"), ("spent", "i8"), ("in_vain", "i8"), ("rounds", "i8")])


class Prover(NamedTuple):
    """A kind of search for bounds."""

    name: str
    start: Callable[[Graph], BoundSearch]
    kernels: Deferred | None = None
    leaps: bool = False  # its full promise means that it could close even a wide gap
    most_edges: float = np.inf  # past this, setting it up would keep a halt waiting


def _kernels(module: str) -> Deferred:
    return Deferred(CompileJob("the search for bounds", module))


PROVERS = (
    Prover("clique", exact_clique.ExactClique, _kernels(exact_clique.__name__)),
    Prover("mycielski", mycielski.MycielskiBound, _kernels(mycielski.__name__)),
    Prover("independence", independence.IndependenceBound, _kernels(independence.__name__), True),
    Prover("sat", SatBound, most_edges=2_000_000),
    Prover("transversals", transversals.Transversals, _kernels(transversals.__name__)),
)
CLIQUE, MYCIELSKI, INDEPENDENCE, SAT, TRANSVERSALS = range(len(PROVERS))


class Standing(NamedTuple):
    """Where the run stands."""

    bound: int
    colors: int  # of the best coloring
    target: int  # or 0
    spent: float  # by the searches for colorings
    stalled: float  # the part of that since their last success

    @property
    def question(self) -> tuple[int, int]:
        """What a search is told. With a target, only a bound above that is of use."""
        return max(self.bound, self.target), self.colors

    @property
    def is_refuted(self) -> bool:
        return 0 < self.target < self.bound

    @property
    def is_narrow(self) -> bool:
        wanted = self.target + 1 if self.target else self.colors
        return wanted - self.bound <= max(_NARROW_GAP, _NARROW_SHARE * wanted)


class Provers:
    """The searches for bounds on one graph. Each is built when it first earns credit."""

    SAVED_PARTS = 1 + len(PROVERS)

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._accounts = np.zeros(len(PROVERS), _ACCOUNT)
        self._searches: dict[int, LoggedSearch] = {}

    def earn(self, work: int, standing: Standing) -> None:
        """The searches for colorings have done this much more."""
        if standing.is_refuted:
            return
        for index, account in enumerate(self._accounts):
            account["credit"] += work * self._rate(index, standing)

    def due(self, standing: Standing) -> int | None:
        """The search whose turn it is, if any."""
        for index, account in enumerate(self._accounts):
            if account["credit"] >= self._turn(index):
                if self.search(index).promise(*standing.question):
                    return index
                account["credit"] = 0
        return None

    def work(self, index: int, standing: Standing, halt: Array) -> bool:
        """A turn is too short to be cut. False if the run was halted before it began."""
        if (kernels := PROVERS[index].kernels) and not kernels.wait(halt):
            return False
        search, account, turn = self.search(index), self._accounts[index], self._turn(index)
        before = search.proof
        work = max(search.work(turn, *standing.question), _FIRST_TURN)
        account["credit"] -= work
        account["spent"] += work
        account["in_vain"] = account["in_vain"] + work if search.proof is before else 0
        account["rounds"] += 1
        return True

    def search(self, index: int) -> LoggedSearch:
        if index not in self._searches:
            self._searches[index] = LoggedSearch(partial(PROVERS[index].start, self._graph))
        return self._searches[index]

    def proof_of(self, colors: int) -> Proof | None:
        proofs = (self._searches[index].proof for index in sorted(self._searches))
        return next((proof for proof in proofs if proof and proof.colors == colors), None)

    def counters(self) -> dict[str, int]:
        rounds = zip(PROVERS, self._accounts["rounds"].tolist(), strict=True)
        return {f"{prover.name}_bound_rounds": count for prover, count in rounds if count}

    def save(self) -> list[Array]:
        logs = [np.zeros(0, np.int64)] * len(PROVERS)
        for index, search in self._searches.items():
            logs[index] = search.save()
        return [self._accounts.copy(), *logs]

    def restore(self, saved: list[Array]) -> None:
        """With nothing saved, it goes back to its start."""
        self._accounts[...] = saved[0] if saved else 0
        for index, log in enumerate(saved[1:] or [np.zeros(0, np.int64)] * len(PROVERS)):
            if len(log) or index in self._searches:
                self.search(index).restore(log)

    def _turn(self, index: int) -> int:
        return min(_FIRST_TURN + int(self._accounts["spent"][index]) // 2, _LONGEST_TURN)

    def _rate(self, index: int, standing: Standing) -> float:
        prover, edges = PROVERS[index], self._graph.edge_count
        stalled = standing.stalled >= min(_OPENING, _STALL_AN_EDGE * edges)
        opening = not stalled and standing.spent < _OPENING
        # Most targets are soon reached, and such a run should not wait for more kernels.
        if (opening and standing.target) or edges > prover.most_edges:
            return 0
        promise = self.search(index).promise(*standing.question)
        if opening:
            first = self._accounts["spent"][index] < _FIRST_LOOK
            return promise * (_FIRST_RATE if first else _OPENING_RATE)
        if stalled and (standing.is_narrow or (prover.leaps and promise == 1)):
            return promise * _CLOSING_RATE
        return promise * _WIDE_RATE / (1 + int(self._accounts["in_vain"][index]) / _PATIENCE)
