"""When a goal's phase and each of its stages began, which a replay must know."""

import bisect
from typing import NamedTuple


class Stages(NamedTuple):
    """The cycles done so far, by stage. Under a time limit, the clock decided this."""

    starts: tuple[int, ...]  # for each stage that has begun, the last cycle before it
    reached: int  # the last cycle that this covers
    seconds: float  # at which the phase began

    def stage_after(self, cycle: int) -> int:
        return bisect.bisect_right(self.starts, cycle) - 1

    def extended(self, stage: int) -> "Stages":
        """With one more cycle, in this stage or else in the latest."""
        begun = (self.reached,) * (stage + 1 - len(self.starts))
        return Stages(self.starts + begun, self.reached + 1, self.seconds)

    def until(self, cycle: int) -> "Stages | None":
        """Without what came after this cycle."""
        first, *later = self.starts
        if cycle < first:
            return None
        return Stages((first, *(each for each in later if each < cycle)), cycle, self.seconds)
