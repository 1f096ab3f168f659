"""What the searches for colorings of `auto` have in common: a turn that can be halted."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

from coloring_ants.bounds.search import BudgetedSearch, Report
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.randomness import blank_streams, branch
from coloring_ants.support.arrays import Array
from coloring_ants.support.threads import Crew


class Member(BudgetedSearch):
    """A search on arrays, whose turn can be halted and goes on from where it was."""

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._under_way = False

    def work(self, budget: int, crew: Crew | None = None) -> Report | None:
        crew = crew or Crew()
        if not self._under_way:
            self._under_way = True
            self._open(budget)
        self._go_on(crew)
        if crew.halted:
            return None
        self._under_way, report = False, self._close(budget)
        legal = report.working is not None and not report.conflicts and report.working.min() >= 0
        self.coloring = report.working if legal else None
        return report

    def restore(self, saved: Iterator[Array]) -> None:
        super().restore(saved)
        self._under_way = False

    @abstractmethod
    def _open(self, budget: int) -> None: ...

    @abstractmethod
    def _go_on(self, crew: Crew) -> None: ...

    @abstractmethod
    def _close(self, budget: int) -> Report: ...


class Twins(Member):
    """Two independent searches of one kind, which can work on two threads."""

    def __init__(self, graph: Graph, searches: tuple[Any, ...]) -> None:
        super().__init__(graph)
        self.state = self.searches = searches
        self._until = [0, 0]

    def _open(self, budget: int) -> None:
        self._until = [self._end_of_turn(search, budget) for search in self.searches]

    def _go_on(self, crew: Crew) -> None:
        until = self._until
        crew.share(2, lambda side, _: self._search(self.searches[side], until[side], crew.halt))

    @abstractmethod
    def _end_of_turn(self, search: Any, budget: int) -> int:
        """In the search's own measure of work."""

    @abstractmethod
    def _search(self, search: Any, until: int, halt: Array) -> None: ...


def stream_for(rng: Array, number: int) -> Array:
    stream = blank_streams(1)[0]
    branch(rng, 1, number, stream)
    return stream
