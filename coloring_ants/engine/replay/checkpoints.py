"""Copies of a run to replay from, in bounded memory."""

import bisect
import time
from dataclasses import dataclass

from coloring_ants.engine.run import Run
from coloring_ants.support.arrays import Array, parts

MOST_BYTES = 64 << 20
_MOST_CHECKPOINTS = 64
_SPACING_SECONDS = 0.05
_COPYING_SHARE = 0.02


def _board_parts(run: Run) -> list[Array]:
    board = run.board
    return parts((board.status, board.colors, board.best, board.closest, board.rng, board.trace))


@dataclass(frozen=True)
class Checkpoint:
    cycle: int
    seconds: float
    progress: tuple[tuple[float, int, int], ...]
    best: Array | None
    board: list[Array]
    state: list[Array]

    @classmethod
    def of(cls, run: Run) -> "Checkpoint":
        board = [part.copy() for part in _board_parts(run)]
        return cls(run.cycle, run.seconds, tuple(run.progress), run.best, board, run.search.save())

    @property
    def size(self) -> int:
        return sum(part.nbytes for part in (*self.board, *self.state))

    def restore(self, run: Run) -> None:
        for part, copy in zip(_board_parts(run), self.board, strict=True):
            part[...] = copy
        run.search.restore(self.state)
        run.best, run.judged = self.best, int(run.board.status.best_colors)
        run.seconds, run.progress, run.mid_cycle = self.seconds, list(self.progress), False


class Checkpoints:
    """They lie close together around the cycle last visited, and ever farther apart from it."""

    def __init__(self, run: Run) -> None:
        self._kept = [Checkpoint.of(run)]
        self._spacing = _SPACING_SECONDS

    @property
    def size(self) -> int:
        return sum(checkpoint.size for checkpoint in self._kept)

    def at_or_before(self, cycle: int) -> Checkpoint:
        return self._kept[max(0, self._place_after(cycle) - 1)]

    def forget_after(self, cycle: int) -> None:
        del self._kept[self._place_after(cycle) :]

    def offer(self, run: Run) -> None:
        last = self.at_or_before(run.cycle)
        if run.mid_cycle or run.cycle == last.cycle or run.seconds < last.seconds + self._spacing:
            return
        began = time.thread_time()
        self._kept.insert(self._place_after(run.cycle), Checkpoint.of(run))
        self._spacing = max(_SPACING_SECONDS, (time.thread_time() - began) / _COPYING_SHARE)
        while len(self._kept) > _MOST_CHECKPOINTS or (
            len(self._kept) > 2 and self.size > MOST_BYTES
        ):
            del self._kept[self._least_missed(run.cycle)]

    def _place_after(self, cycle: int) -> int:
        return bisect.bisect_right(self._kept, cycle, key=lambda checkpoint: checkpoint.cycle)

    def _least_missed(self, now: int) -> int:
        """The one whose loss opens the smallest gap for its distance from `now`."""
        cycles = [checkpoint.cycle for checkpoint in self._kept]
        cycles.append(2 * cycles[-1] - cycles[-2])

        def loss(place: int) -> float:
            distance = abs(cycles[place] - now) + cycles[-1] / 100
            return (cycles[place + 1] - cycles[place - 1]) / distance

        return min((place for place in range(1, len(self._kept)) if cycles[place] != now), key=loss)
