"""Phrases that several panels share."""

from coloring_ants.algorithms.parameters import spell
from coloring_ants.engine.replay.frame import Frame, Setup
from coloring_ants.engine.result import StopReason
from coloring_ants.support.wording import counted

SIDES = ("Left", "Right")
STOPS = {
    StopReason.FINISHED: "Finished",
    StopReason.OPTIMAL: "Finished at the lower bound",
    StopReason.TARGET: "Target reached",
    StopReason.TIME: "Time limit reached",
    StopReason.CYCLES: "Cycle limit reached",
    StopReason.INTERRUPTED: "Stopped",
}


def duration(seconds: float) -> str:
    if seconds < 1:
        return f"{1000 * seconds:.{1 if seconds < 0.01 else 0}f} ms"
    if seconds < 100:
        return f"{seconds:.1f} s"
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes}:{rest:02} min"


def caption(setup: Setup, frame: Frame | None) -> tuple[str, str]:
    """A run's name with the parameters that were set, and its numbers."""
    now = frame.snapshot if frame else None
    changes = [change for change in setup.changes if now and change.cycle <= now.cycle]
    overrides = dict(setup.overrides) | {change.name: change.value for change in changes}
    title = ", ".join(
        [setup.algorithm.name, *(f"{key} {spell(overrides[key])}" for key in overrides)]
    )
    if frame is None or now is None:
        return title, ""
    result = frame.result
    best = result.colors if result and not result.conflicts else now.best_colors
    state = "ended" if result else counted(now.conflicts, "conflict")
    facts = f"Best {best or '–'}", state, f"cycle {now.cycle:,}", duration(now.seconds)
    return title, " · ".join(facts)
