"""Copies of a run to replay from, in bounded memory."""

import bisect
import time

from coloring_ants.engine.run import Run
from coloring_ants.engine.saved_state import SavedState

MOST_BYTES = 64 << 20
_MOST_CHECKPOINTS = 64
_SPACING_SECONDS = 0.05
_COPYING_SHARE = 0.02


class Checkpoints:
    """Saved states, close together around the cycle last visited and ever sparser away from it."""

    def __init__(self, run: Run) -> None:
        self._kept = [run.save()]
        self._spacing = _SPACING_SECONDS

    @property
    def size(self) -> int:
        return sum(checkpoint.size for checkpoint in self._kept)

    def at_or_before(self, cycle: int) -> SavedState:
        return self._kept[max(0, self._place_after(cycle) - 1)]

    def forget_after(self, cycle: int) -> None:
        del self._kept[self._place_after(cycle) :]

    def offer(self, run: Run) -> None:
        last = self.at_or_before(run.cycle)
        if run.mid_cycle or run.cycle == last.cycle or run.seconds < last.seconds + self._spacing:
            return
        began = time.thread_time()
        self._kept.insert(self._place_after(run.cycle), run.save())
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
