"""Moves the run on and back through the worker, and takes in the frames that come of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Signal

from coloring_ants.engine.explanation import MOST_DETAILED_VERTICES
from coloring_ants.engine.options import Options
from coloring_ants.engine.replay.frame import Frame, Setup
from coloring_ants.engine.replay.lockstep import Lockstep
from coloring_ants.engine.replay.saved_run import UNAVAILABLE
from coloring_ants.engine.result import Result
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.gui.session.feed import Feed
from coloring_ants.gui.session.state import State
from coloring_ants.gui.session.worker import Worker


class Playback(State):
    """The state, with the commands that move its runs on and back."""

    closing = Signal()

    def __init__(self, algorithm: str, overrides: Mapping[str, object], options: Options) -> None:
        super().__init__(algorithm, overrides, options)
        self._entering = self._recalling = False
        self.own_result: Result | None = None  # the first side's, whatever is shown for it
        self._amend: Callable[[Result], Result] | None = None
        self.worker = Worker()
        self.worker.noted.connect(self._note)
        self.worker.failed.connect(self._break)
        self.worker.start()
        self._feed = Feed(self, self.worker, self._show)

    @property
    def at_rest(self) -> bool:
        """Whether every order has been carried out and drawn."""
        return self.broken or self.worker.at_rest

    def restart(self) -> None:
        self._begin([choice.setup for choice in self.choices])

    def toggle(self) -> None:
        if self.playing:
            self._move(Lockstep.pause)
        else:
            self.play()

    def play(self, until: str | None = None) -> None:
        self.inside = None
        if any(setup.algorithm.family == UNAVAILABLE for setup in self.setups):
            return  # a restart would only wipe out what was saved
        if self.ended:
            self.restart()
        if until is None:
            self.worker.play()
        else:
            self.worker.play_until(until)
        self._set_playing(True)

    def pause(self) -> None:
        self._move(Lockstep.pause)

    def stop(self) -> None:
        self._move(Lockstep.stop)

    def step(self) -> None:
        """From inside a cycle, this goes to its end."""
        if self.inside is not None:
            self._go_inside(None)
        else:
            self.worker.step()
            self._set_playing(False)

    def back(self) -> None:
        self._move(Lockstep.back)

    def go_to(self, position: float) -> None:
        """A cycle, or seconds where two runs are kept level by time."""
        if self.by_time:
            self._move(lambda lockstep: lockstep.go_to_time(position))
        else:
            self._move(lambda lockstep: lockstep.go_to_cycle(round(position)))

    def step_inside(self) -> None:
        explanation = self.frame and self.frame.explanation
        if self.graph.vertex_count > MOST_DETAILED_VERTICES:
            self.failed.emit(
                f"Single decisions are shown on graphs of up to {MOST_DETAILED_VERTICES} vertices."
            )
        elif explanation and self.inside is not None and self.inside + 1 < explanation.decisions:
            self._go_inside(self.inside + 1)
        elif self.frame and self.frame.result:
            self._go_inside(None)
        elif not self._entering:
            self.worker.step(detailed=True)
            self._set_playing(False)
            self._entering = True

    def back_inside(self) -> None:
        if self.inside:
            self._go_inside(self.inside - 1)
        elif self.inside == 0:
            self.back()

    def set_delay(self, milliseconds: int) -> None:
        self.worker.delay = milliseconds / 1000
        self._feed.flat_out = self.playing and not milliseconds

    def amend_result(self, amend: Callable[[Result], Result] | None) -> None:
        """Show another result in place of the first side's own, until the next restart."""
        self._amend = amend
        if self.frames and self.own_result:
            self.frames = self._amended(self.frames)
            self.frame_changed.emit()

    def close(self) -> None:
        self.closing.emit()
        self._feed.stop()
        self.worker.close()

    def _begin(self, setups: Sequence[Setup]) -> None:
        self.setups, self.run_options = list(setups), self.options
        self.frames, self.inside, self.note = (), None, "Preparing…"
        self.playing = self.needs_restart = self._entering = self._recalling = False
        absent = [setup.algorithm for setup in setups if setup.algorithm.family == UNAVAILABLE]
        self.broken, self.own_result, self._amend = False, None, None
        self.worker.set_up(self.graph, [] if absent else setups, self.options, self.level)
        self._tell_all()
        if absent:
            self._break(f"This run can be shown but not continued: {absent[0].about}")

    def _replay(self, frames: tuple[Frame, ...]) -> None:
        """Show what was saved at once, and replay up to it meanwhile."""

        def replay(lockstep: Lockstep) -> None:
            for history, frame in zip(lockstep.histories, frames, strict=True):
                history.recall(frame)
            lockstep.go_to([frame.snapshot.cycle for frame in frames])

        self.worker.rest(replay)
        self.frames, self._recalling = frames, True
        self.note = "" if self.broken else "Replaying to the saved cycle…"
        self._tell_all()

    def _move(self, move: Callable[[Lockstep], object]) -> None:
        if not self.broken:
            self._recalling = False
            self.worker.rest(move)
            self._set_playing(False)

    def _go_inside(self, index: int | None) -> None:
        self.inside = index
        self.frame_changed.emit()
        self.state_changed.emit()

    def _set_playing(self, playing: bool) -> None:
        self.playing, self._entering = playing, False
        self._feed.flat_out = playing and not self.worker.delay
        self.state_changed.emit()

    def _note(self, note: str) -> None:
        if self.note:
            self.note = note
            self.state_changed.emit()

    def _break(self, sentence: str) -> None:
        self.broken, self.note = True, ""
        self._set_playing(False)
        self.failed.emit(sentence)

    def _show(self, frames: tuple[Frame, ...]) -> None:
        current = self.worker.up_to_date
        if self.broken or (self._recalling and not self._replay_agrees(frames, current)):
            return
        before, noted = self.frame, bool(self.note)
        self.own_result = frames[0].result
        self.frames, self.note = self._amended(frames), ""
        self.setups = [frame.setup for frame in self.frames]
        explanation = self.frames[self.side].explanation
        if before is None or explanation is not before.explanation:
            self.inside = 0 if self._entering and explanation and explanation.decisions else None
        if self.worker.at_rest:
            self.playing = self._entering = self._feed.flat_out = False
        pairs = zip(self.choices, self.frames, strict=True)
        if current and sum(choice.follow(frame) for choice, frame in pairs):
            self.setup_changed.emit()
        self.frame_changed.emit()
        if noted or not self.playing:
            self.state_changed.emit()

    def _amended(self, frames: tuple[Frame, ...]) -> tuple[Frame, ...]:
        own = self.own_result
        result = self._amend(own) if self._amend and own else own
        if result is frames[0].result:
            return frames
        return replace(frames[0], result=result), *frames[1:]

    def _replay_agrees(self, frames: tuple[Frame, ...], current: bool) -> bool:
        """Whether a saved run's replay may take over from what was saved."""
        pairs = [(old.snapshot, new.snapshot) for old, new in zip(self.frames, frames, strict=True)]
        if not current and any(new.cycle < old.cycle for old, new in pairs):
            return False
        self._recalling = False
        if all(new.cycle > old.cycle or _alike(old, new) for old, new in pairs):
            return True
        self._break(
            "This version runs the algorithm differently, so the canvas shows what was saved, "
            "and Start begins again from the same settings."
        )
        return False


def _alike(saved: Snapshot, replayed: Snapshot) -> bool:
    counts = [(each.cycle, each.best_colors) for each in (saved, replayed)]
    return counts[0] == counts[1] and np.array_equal(saved.assignment, replayed.assignment)
