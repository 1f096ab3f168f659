"""Lets a search for bounds be saved and restored, although its state cannot be copied."""

from array import array
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from coloring_ants.bounds.proof import BoundSearch, Proof
from coloring_ants.support.arrays import Array

MOST_SLICES = 200_000  # over half an hour of work, whose log takes about 80 MB


@dataclass(slots=True)
class _Outcome:
    work: int
    proof: Proof | None
    coloring: Array | None
    promises: dict[tuple[int, int], float] = field(default_factory=dict)


class LoggedSearch(BoundSearch):
    """Notes each slice's outcome, and after a `restore` answers the same calls from that log.

    A call that departs from the log makes a new search with `start`, and redoes the slices so far.
    """

    def __init__(self, start: Callable[[], BoundSearch]) -> None:
        self._start, self._search = start, start()
        super().__init__(self._search.graph)
        self._calls = array("q")  # the three arguments of each slice
        self._outcomes = [_Outcome(0, self._search.proof, self._search.coloring)]
        self._go_to(0)

    def work(self, amount: int, known: int, colors: int) -> int:
        call, at = array("q", (amount, known, colors)), 3 * self._slices
        if self._calls[at : at + 3] != call:
            search = self._live()
            work = search.work(*call)
            self._outcomes.append(_Outcome(work, search.proof, search.coloring))
            self._calls += call
        self._go_to(self._slices + 1)
        return self._outcomes[self._slices].work

    def promise(self, known: int, colors: int) -> float:
        if self._slices >= MOST_SLICES:
            return 0.0
        promises = self._outcomes[self._slices].promises
        if (known, colors) not in promises:
            promises[known, colors] = self._live().promise(known, colors)
        return promises[known, colors]

    def save(self) -> Array:
        """The calls so far, which are all of the state."""
        return np.array(self._calls[: 3 * self._slices], np.int64)

    def restore(self, saved: Array) -> None:
        if np.array_equal(self._calls[: len(saved)], saved):
            self._go_to(len(saved) // 3)
            return
        self._go_to(0)
        for call in saved.reshape(-1, 3).tolist():
            self.work(*call)

    def _go_to(self, slices: int) -> None:
        self._slices = slices
        self.proof, self.coloring = self._outcomes[slices].proof, self._outcomes[slices].coloring

    def _live(self) -> BoundSearch:
        """The search as it was after the slices so far. The log of any later ones is dropped."""
        if self._slices < len(self._outcomes) - 1:
            search = self._start()
            for at in range(0, 3 * self._slices, 3):
                search.work(*self._calls[at : at + 3])
            self._search = search
            del self._calls[3 * self._slices :], self._outcomes[self._slices + 1 :]
        return self._search
