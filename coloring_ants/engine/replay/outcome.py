"""How well an ended run did, in the few figures by which runs are compared."""

from dataclasses import dataclass

from coloring_ants.engine.result import Result, StopReason
from coloring_ants.graph.goals import SPREAD, goal_value


@dataclass(frozen=True)
class Outcome:
    """A result without its coloring. `cycle` and `seconds` are where its count was first found."""

    colors: int
    conflicts: int
    missed: bool  # it has conflicts, or more colors than the target
    cycle: int  # or, if it missed, where it ended
    seconds: float
    stopped: bool = False  # by the user
    goal: str | None = None  # the name of the run's goal, if it came so far
    value: float = 0  # the goal's

    @classmethod
    def of(cls, result: Result, target: int | None, goal: str | None = None) -> "Outcome":
        missed = bool(result.conflicts) or result.colors > (target or result.colors)
        found = (step for step in result.progress if step.colors == result.colors and not missed)
        seconds, cycle, _ = next(found, (result.seconds, result.cycles, 0))
        stopped = result.stop == StopReason.INTERRUPTED
        goal = None if missed else goal
        value = goal_value(goal, result.graph, result.assignment) if goal else 0
        return cls(result.colors, result.conflicts, missed, cycle, seconds, stopped, goal, value)


def measure(goal: str | None) -> str:
    """What the goal's value is called."""
    return "cost" if goal == SPREAD else "size gap"


def figure(value: float) -> str:
    return f"{value:,.0f}" if float(value).is_integer() or value >= 1000 else f"{value:.4g}"


def time_taken(seconds: float) -> str:
    if seconds < 0.001:
        return "under 1 ms"
    return f"{1000 * seconds:.0f} ms" if seconds < 0.9995 else f"{seconds:,.1f} s"
