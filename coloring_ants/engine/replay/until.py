"""Takes a lockstep's runs to the next improvement, or to the next legal coloring."""

from coloring_ants.engine.replay.lockstep import Lockstep

IMPROVEMENT, LEGAL = "improvement", "legal"


class Until:
    """Call `move`, and let the lockstep work, until the event is `met`."""

    def __init__(self, lockstep: Lockstep, event: str) -> None:
        self._lockstep, self._event = lockstep, event
        self._cycles = [history.run.cycle for history in lockstep.histories]

    def move(self) -> None:
        # The engine records improvements; any other legal coloring must be caught as it passes.
        if self._event == LEGAL:
            self._lockstep.skip(1)
        else:
            self._lockstep.stride()

    def met(self) -> bool:
        """If the event has happened, this also sends the runs back to it."""
        lockstep, found = self._lockstep, []
        for history, first in zip(lockstep.histories, self._cycles, strict=True):
            run = history.run
            cycles = [improvement.cycle for improvement in run.progress]
            if self._event == LEGAL and run.is_legal:
                cycles.append(run.cycle)
            found += [(history.seconds_at(cycle), cycle) for cycle in cycles if cycle > first]
        if found and lockstep.level == "time" and len(lockstep.histories) > 1:
            lockstep.go_to_time(min(found)[0])
        elif found:
            lockstep.go_to_cycle(min(cycle for _, cycle in found))
        return bool(found)
