"""A search for bounds that is written as a generator of short steps."""

from abc import abstractmethod
from collections.abc import Iterator

from coloring_ants.bounds.proof import BoundSearch
from coloring_ants.graph.model import Graph

STEP = 200_000  # the work that a step should take


class SteppedSearch(BoundSearch):
    """Resumes its steps for as long as the slice lasts and its promise is not 0."""

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._known = self._colors = 0  # the latest question
        self._spent, self._ended = 0, False
        self._steps = self._search()

    def work(self, amount: int, known: int, colors: int) -> int:
        self._known, self._colors = known, colors
        before = self._spent
        while self._spent - before < amount and self.promise(known, colors):
            step = next(self._steps, None)
            self._ended = step is None
            self._spent += int(step or 0)
        return self._spent - before

    @abstractmethod
    def _search(self) -> Iterator[int]:
        """Yields the work of each step."""
