"""What is shown in place of a run's own result, and what is added to its frames."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from coloring_ants.engine.replay.frame import Frame
from coloring_ants.engine.result import Result
from coloring_ants.gui.session.knowledge import Knowledge


@dataclass
class Amendment:
    """Of the first side. It lasts until the run begins again."""

    own: Result | None = None  # the run's result, whatever is shown for it
    stand_in: Callable[[Result], Result] | None = None
    shows_best: bool = False  # the best coloring known, where the run's own is worse

    def follow(self, result: Result | None) -> None:
        """A run that has moved away from its end shows its own coloring again."""
        self.own = result
        self.shows_best &= result is not None

    def applied(self, frames: tuple[Frame, ...], known: Knowledge) -> tuple[Frame, ...]:
        result = self.stand_in(self.own) if self.stand_in and self.own else self.own
        if result and self.shows_best:
            result = known.in_place_of(result)
        if result is not frames[0].result:
            frames = replace(frames[0], result=result), *frames[1:]
        return tuple(known.added_to(frame, alone=len(frames) == 1) for frame in frames)
