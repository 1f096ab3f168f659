"""Moves the run on and back through the worker, and takes in the frames that come of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Signal

from coloring_ants.algorithms.base import COLONIES
from coloring_ants.engine.explanation import MOST_DETAILED_VERTICES
from coloring_ants.engine.options import Options
from coloring_ants.engine.replay.frame import Frame, Setup
from coloring_ants.engine.replay.lockstep import Lockstep
from coloring_ants.engine.replay.saved_run import UNAVAILABLE
from coloring_ants.engine.result import Result
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.gui.acting.beats import Pace, has_ants_to_show
from coloring_ants.gui.session.feed import Feed
from coloring_ants.gui.session.knowledge import Knowledge
from coloring_ants.gui.session.pacing import Pacing
from coloring_ants.gui.session.worker import Worker


class Playback(Pacing):
    """The pacing, with the commands that move its runs on and back."""

    closing = Signal()

    def __init__(self, algorithm: str, overrides: Mapping[str, object], options: Options) -> None:
        super().__init__(algorithm, overrides, options)
        self._entering: list[int] | None = None  # each side's cycle, while the next is awaited
        self._until: str | None = None
        self._recalling = False
        self.own_result: Result | None = None  # the first side's, whatever is shown for it
        self._amend: Callable[[Result], Result] | None = None
        self._shows_best = False  # the best coloring known, where the run's own is worse
        self.worker = Worker()
        self.worker.failed.connect(self._break)
        self.worker.start()
        self._feed = Feed(self, self.worker, self._show)

    @property
    def at_rest(self) -> bool:
        """Whether every order has been carried out and acted out."""
        return self.broken or (self.worker.at_rest and not (self.playing or self._owed))

    @property
    def flat_out(self) -> bool:
        """Whether a run is going as fast as it can."""
        return self._feed.flat_out

    def restart(self) -> None:
        self._begin([choice.setup for choice in self.choices])

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        else:
            self.play()

    def play(self, until: str | None = None) -> None:
        if any(setup.algorithm.family == UNAVAILABLE for setup in self.setups):
            return  # a restart would only wipe out what was saved
        if self.ended:
            self.restart()
        self._owed, self._until = 0, until
        self._set_playing(True)
        if self._feed.flat_out:
            self._entering = None
            self._leave_cycle()
            self.worker.play(until)
        else:
            self._go_on()

    def pause(self) -> None:
        """A colony's ants stop where they are. Any other cycle is shown to its end."""
        self._move(Lockstep.pause, stay=self.playhead.length > 1)

    def stop(self) -> None:
        self._move(Lockstep.stop)

    def step(self) -> None:
        """Go on by a decision, an ant or a cycle, as the pace says."""
        if self.playing:
            self.pause()
        if not self.broken:
            self._owed += 1
            self._go_on()
            self.state_changed.emit()

    def back(self) -> None:
        settled = self.worker.at_rest and not self._feed.flat_out
        if settled and self.playhead.back():
            self._set_playing(False)
            self.frame_changed.emit()
        else:
            self._move(Lockstep.back)

    def go_to(self, position: float) -> None:
        """A cycle, or seconds where two runs are kept level by time."""
        if self.by_time:
            self._move(lambda lockstep: lockstep.go_to_time(position))
        else:
            self._move(lambda lockstep: lockstep.go_to_cycle(round(position)))

    def by_decision(self, move: Callable[[], object]) -> None:
        """Change to the pace of single decisions, and step or go back."""
        if self.graph.vertex_count > MOST_DETAILED_VERTICES:
            self.failed.emit(
                f"Single decisions are shown on graphs of up to {MOST_DETAILED_VERTICES} vertices."
            )
            return
        if self.pace != Pace.DECISION:
            self.set_pace(Pace.DECISION)
        move()

    def amend_result(self, amend: Callable[[Result], Result] | None) -> None:
        """Show another result in place of the first side's own, until the next restart."""
        self._amend = amend
        if self.frames and self.own_result:
            self.frames = self._amended(self.frames)
            self.frame_changed.emit()

    def learn(self, found: Knowledge) -> None:
        """Take in what another search found. Its coloring is shown until the run moves again."""
        known, shown = self.knowledge.joined(found), self._shows_best
        self._shows_best = self.run_options.goal is None
        if known is not self.knowledge or shown != self._shows_best:
            self.knowledge = known
            self.frames = self._amended(self.frames)
            self.frame_changed.emit()

    def close(self) -> None:
        self.closing.emit()
        self._feed.stop()
        self._clock.stop()
        self.worker.close()

    def _begin(self, setups: Sequence[Setup]) -> None:
        self.setups, self.run_options = list(setups), self.options
        self.frames, self.note, self._entering, self._owed = (), "Preparing…", None, 0
        self.playhead.load([], begin=False)
        self._clock.stop()
        self.playing = self.needs_restart = self._feed.flat_out = self._recalling = False
        absent = [setup.algorithm for setup in setups if setup.algorithm.family == UNAVAILABLE]
        self.broken, self.own_result, self._amend = False, None, None
        self._shows_best = False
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

    def _move(self, move: Callable[[Lockstep], object], stay: bool = False) -> None:
        """With `stay`, the playhead keeps its place."""
        if not self.broken:
            self._recalling = False
            self._entering = self._entering if stay else None
            self.worker.rest(move)
            self._set_playing(False)
            if not stay:
                self._leave_cycle()

    def _leave_cycle(self) -> None:
        self._clock.stop()
        if self.inside:
            self.playhead.finish()
            self.frame_changed.emit()

    def _ask_for_cycle(self) -> None:
        if self.ended and self.worker.at_rest:
            self._set_playing(False)
        elif self._entering is None and self.playing and self._hurries and not self.flat_out:
            self.play()
        elif self._entering is None and not self._feed.flat_out:
            self._entering = [frame.snapshot.cycle for frame in self.frames]
            self.worker.step()

    def _change_speed(self, delay: int) -> None:
        super()._change_speed(delay)
        if self.playing and self._feed.flat_out != self._needs_no_acting:
            self.pause()
            self.play()

    @property
    def _needs_no_acting(self) -> bool:
        whole_cycles = self.pace in (Pace.GUIDED, Pace.CYCLE)
        return self._until is not None or (whole_cycles and not self.delay) or self._hurries

    @property
    def _hurries(self) -> bool:
        """A goal takes hundreds of cycles, so the guided pace lingers only over the first ants."""
        colony = any(setup.algorithm.family == COLONIES for setup in self.setups)
        ants = any(map(has_ants_to_show, self.frames)) if self.frames else colony
        return self.pace == Pace.GUIDED and self.run_options.goal is not None and not ants

    def _set_playing(self, playing: bool) -> None:
        self.playing, self._owed = playing, 0
        self._feed.flat_out = playing and self._needs_no_acting
        if not playing:
            self._clock.stop()
        self.state_changed.emit()

    def _break(self, sentence: str) -> None:
        self.broken, self.note = True, ""
        self._set_playing(False)
        self.failed.emit(sentence)

    def _show(self, frames: tuple[Frame, ...]) -> None:
        current = self.worker.up_to_date
        if self.broken or (self._recalling and not self._replay_agrees(frames, current)):
            return
        if self._entering is not None and self.worker.moving and self.frames:
            return  # one side may have done the awaited cycle, and the other not yet
        before, was_playing, noted = self.frames, self.playing, bool(self.note)
        self.own_result = frames[0].result
        self._shows_best &= self.own_result is not None
        self.frames, self.note = self._amended(frames), ""
        # Only now, or a cycle's proof would show before that cycle has been acted out.
        for frame in frames:
            self.knowledge = self.knowledge.with_proof(frame.snapshot.proof)
            self.knowledge = self.knowledge.with_result(frame.result)
        self.setups = [frame.setup for frame in self.frames]
        self._take_cycle(before)
        if self.worker.at_rest:
            self._entering = None
            if self._feed.flat_out:
                self.playing = self._feed.flat_out = False
        if not self._feed.flat_out:
            self._go_on()
        pairs = zip(self.choices, self.frames, strict=True)
        if current and sum(choice.follow(frame) for choice, frame in pairs):
            self.setup_changed.emit()
        self.frame_changed.emit()
        if noted or not (self.playing and was_playing):
            self.state_changed.emit()

    def _take_cycle(self, before: tuple[Frame, ...]) -> None:
        """Begin to act a cycle out if it was asked for, and else stand at its end."""
        if self._entering is not None and not self.worker.moving:
            earlier = self._entering or [0] * len(self.frames)
            moved = [
                frame.snapshot.cycle > at for frame, at in zip(self.frames, earlier, strict=True)
            ]
            if any(moved):
                self._entering = None
                self.playhead.load(self._beats(moved), begin=True)
                return
        pairs = zip(before, self.frames, strict=False)
        if not before or any(old.explanation is not new.explanation for old, new in pairs):
            moved = [frame.explanation is not None for frame in self.frames]
            self.playhead.load(self._beats(moved), begin=False)

    def _amended(self, frames: tuple[Frame, ...]) -> tuple[Frame, ...]:
        own = self.own_result
        result = self._amend(own) if self._amend and own else own
        if result and self._shows_best:
            result = self.knowledge.in_place_of(result)
        if result is not frames[0].result:
            frames = replace(frames[0], result=result), *frames[1:]
        return tuple(self.knowledge.added_to(frame, alone=len(frames) == 1) for frame in frames)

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
