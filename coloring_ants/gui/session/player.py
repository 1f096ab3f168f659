"""Moves the runs on and back through the worker, and acts their cycles out against the clock."""

import time
from collections.abc import Callable, Mapping, Sequence
from enum import Enum, auto
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, Qt, QTimer, Signal

from coloring_ants.algorithms.parameters import Value, spell
from coloring_ants.engine.explanation import Decision, most_detailed_vertices
from coloring_ants.engine.replay.frame import Frame, Setup
from coloring_ants.engine.replay.lockstep import Lockstep
from coloring_ants.engine.result import Result
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.gui.acting.beats import (
    FIRST_DELAY,
    HURRIED,
    Beat,
    Kind,
    Pace,
    beats_of,
    has_ants_to_show,
    last_seen,
    lingered,
)
from coloring_ants.gui.acting.leaps import leap_from
from coloring_ants.gui.acting.pose import REASONED_TIMING, Pose, pose_of
from coloring_ants.gui.acting.weighing import choice_at, supposable, supposing
from coloring_ants.gui.session.amendment import Amendment
from coloring_ants.gui.session.document import Document
from coloring_ants.gui.session.knowledge import Knowledge
from coloring_ants.gui.session.playhead import Playhead
from coloring_ants.gui.session.settings import Settings
from coloring_ants.gui.session.worker import Feed, Worker

_SHORTEST_ANIMATED_MILLISECONDS = 80
_MOST_ANIMATED_EDGES = 300_000
_TICK_MILLISECONDS = 16
# After a stall the ants go on from where they were, and do not jump ahead.
_LONGEST_TICK_SECONDS = 0.1
_DWELLING = 4  # times as long, before a draw
_USUAL_DELAYS = {Pace.GUIDED: FIRST_DELAY, Pace.DECISION: 1200, Pace.ANT: 1500, Pace.CYCLE: 2000}


class State(Enum):
    """What the player is doing. A run that has ended is PAUSED at its last cycle."""

    PAUSED = auto()
    STEPPING = auto()  # acting out the steps that were pressed
    ACTING = auto()  # playing, beat by beat
    FLAT_OUT = auto()  # playing, with no acting and as few frames as keep the picture alive
    BROKEN = auto()  # the run has failed, or can only be shown


class Player(QObject):
    """The runs of the document's graph with the chosen settings, and the latest frame of each."""

    frame_changed = Signal()
    posed = Signal()  # a beat has moved on, and nothing else has changed
    state_changed = Signal()
    pace_changed = Signal()  # or the delay
    logged = Signal(str)
    failed = Signal(str)
    closing = Signal()

    def __init__(self, document: Document, settings: Settings) -> None:
        super().__init__(document.parent())
        self._document, self._settings = document, settings
        self.state = State.PAUSED
        self.note = ""  # what is being waited for
        self.setups = [each.setup for each in settings.contenders]  # of the runs on the canvas
        self.run_options = settings.options
        self.needs_restart = False  # a setting has changed that the run under way cannot take
        self.frames: tuple[Frame, ...] = ()
        self.playhead = Playhead()
        self.pace = Pace.GUIDED
        self.delay = FIRST_DELAY  # milliseconds for one step
        self.dwells = False  # before a draw, so that a formula's terms can be lit in turn
        self._supposed: dict[str, Value] = {}  # the parameters of a what-if, until the run moves
        self._owed = 0  # stops still to reach, when stepping
        self._skipping = False
        self._delays: dict[Pace, int] = {}  # those that were set, for each pace
        self._ticked_at = 0.0
        self._clock = QTimer(self, interval=_TICK_MILLISECONDS)
        self._clock.setTimerType(Qt.TimerType.PreciseTimer)
        self._clock.timeout.connect(self._tick)
        self._entering: list[int] | None = None  # each side's cycle, while the next is awaited
        self._until: str | None = None
        self._recalling = False
        self.amendment = Amendment()
        self.worker = Worker()
        self.worker.failed.connect(self._break)
        self.worker.start()
        self._feed = Feed(self, self.worker, self._show, lambda: self.flat_out)
        settings.replaced.connect(self.restart)
        settings.option_set.connect(self._take_option)
        settings.parameters_set.connect(self._take_parameters)
        settings.selected.connect(self._tell_all)

    @property
    def playing(self) -> bool:
        return self.state in (State.ACTING, State.FLAT_OUT)

    @property
    def flat_out(self) -> bool:
        return self.state is State.FLAT_OUT

    @property
    def broken(self) -> bool:
        return self.state is State.BROKEN

    @property
    def at_rest(self) -> bool:
        """Whether every order has been carried out and acted out."""
        return self.broken or (self.worker.at_rest and self.state is State.PAUSED)

    @property
    def frame(self) -> Frame | None:
        return self.frames[self._settings.side] if self.frames else None

    @property
    def inside(self) -> bool:
        """Whether the latest cycle is still being acted out."""
        return self.playhead.index is not None

    @property
    def outcome_shown(self) -> bool:
        beat = self.playhead.place(self._settings.side)[0]
        return beat is None or beat.kind == Kind.OUTCOME

    @property
    def decision(self) -> Decision | None:
        beat = self.playhead.place(self._settings.side)[0]
        explanation = self.frame and self.frame.explanation
        if explanation and beat and beat.kind not in (Kind.TURN, Kind.OUTCOME) and beat.last >= 0:
            return explanation.decision(beat.last)
        return None

    @property
    def most_detailed_vertices(self) -> int:
        return min(most_detailed_vertices(each.algorithm) for each in self._settings.contenders)

    @property
    def animated(self) -> bool:
        """Whether the present beat is long enough, and the graph small enough, to show motion."""
        long = self.playhead.weight * self.delay >= _SHORTEST_ANIMATED_MILLISECONDS
        return long and self._document.graph.edge_count <= _MOST_ANIMATED_EDGES

    def pose(self, side: int, best: bool = False) -> Pose:
        """A side that has ended shows its result while the other goes on."""
        if not self.frames:
            return Pose.blank(self._document.graph)
        frame, (beat, progress) = self.frames[side], self.playhead.place(side)
        if (
            beat is None
            and self.playing
            and not frame.result
            and any(self.playhead.beats[side:][:1])
        ):
            beat = last_seen(self.playhead.beats[side])  # it stays until the next cycle comes
        elif beat and beat.whole and not self.playing:
            beat = beat._replace(brief=False)  # a single step is read at leisure
        best = best or (frame.result is not None and not self.ended)
        pose = pose_of(frame, beat, progress if self.animated else 1, best)
        supposed = self._supposed and side == self._settings.side
        return supposing(pose, self._supposed) if supposed else pose

    def suppose(self, changed: Mapping[str, Value]) -> None:
        """While paused at a formula that has these parameters, show what they would do."""
        settings = self._settings
        if self.state is State.PAUSED and changed.keys() & supposable(self.pose(settings.side)):
            self._supposed = settings.values | dict(changed)
            self.frame_changed.emit()

    @property
    def cycle(self) -> int:
        return max((frame.snapshot.cycle for frame in self.frames), default=0)

    @property
    def position(self) -> float:
        """Where the runs stand on the time axis: a cycle, or seconds if they are level by time."""
        if self._settings.by_time:
            return max((frame.snapshot.seconds for frame in self.frames), default=0)
        return self.cycle

    @property
    def extent(self) -> float:
        """The furthest position that has been reached."""
        axis = int(self._settings.by_time)
        return max((float(frame.clock[-1, axis]) for frame in self.frames), default=0)

    @property
    def ended(self) -> bool:
        over = bool(self.frames) and all(frame.result for frame in self.frames)
        return self.broken or (over and not self.inside)

    def restart(self) -> None:
        self.begin([contender.setup for contender in self._settings.contenders])

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        else:
            self.play()

    def play(self, until: str | None = None) -> None:
        if any(not setup.algorithm.runnable for setup in self.setups):
            return  # a restart would only wipe out what was saved
        if self.ended:
            self.restart()
        self._until = until
        self._enter(State.FLAT_OUT if self._needs_no_acting else State.ACTING)
        if self.flat_out:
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
        self._step(skipping=False)

    def skip(self) -> None:
        """As `step`, without the motion."""
        self._step(skipping=True)

    def _step(self, skipping: bool) -> None:
        if self.playing:
            self.pause()
        if not self.broken:
            self.state, self._owed, self._supposed = State.STEPPING, self._owed + 1, {}
            self._skipping = skipping
            self._go_on()
            self.state_changed.emit()

    def back(self) -> None:
        settled = self.worker.at_rest and not self.flat_out
        if settled and self.playhead.back():
            self._enter(State.PAUSED)
            self.frame_changed.emit()
        else:
            self._move(Lockstep.back)

    def go_to(self, position: float) -> None:
        """A cycle, or seconds where two runs are kept level by time."""
        if self._settings.by_time:
            self._move(lambda lockstep: lockstep.go_to_time(position))
        else:
            self._move(lambda lockstep: lockstep.go_to_cycle(round(position)))

    def go_to_cycles(self, cycles: Sequence[int]) -> None:
        """One for each side."""
        self._move(lambda lockstep: lockstep.go_to(cycles))

    def by_decision(self, move: Callable[[], object]) -> None:
        """Change to the pace of single decisions, and step or go back."""
        if self._document.graph.vertex_count > (most := self.most_detailed_vertices):
            self.failed.emit(f"Single decisions are shown on graphs of up to {most:,} vertices.")
            return
        if self.pace != Pace.DECISION:
            self.set_pace(Pace.DECISION)
        move()

    def amend_result(self, amend: Callable[[Result], Result] | None) -> None:
        """Show another result in place of the first side's own, until the next restart."""
        self.amendment.stand_in = amend
        if self.frames and self.amendment.own:
            self.frames = self.amendment.applied(self.frames, self._document.knowledge)
            self.frame_changed.emit()

    def learn(self, found: Knowledge) -> None:
        """Take in what another search found. Its coloring is shown until the run moves again."""
        known, shown = self._document.knowledge.joined(found), self.amendment.shows_best
        self.amendment.shows_best = self.run_options.goal is None
        if known is not self._document.knowledge or shown != self.amendment.shows_best:
            self._document.knowledge = known
            self.frames = self.amendment.applied(self.frames, self._document.knowledge)
            self.frame_changed.emit()

    def set_pace(self, pace: Pace, delay: int | None = None) -> None:
        """Each pace has its own delay, unless there is none at all."""
        plain = pace == Pace.CYCLE and not self._settings.algorithm.has_ants
        usual = self._delays.get(pace, FIRST_DELAY if plain else _USUAL_DELAYS[pace])
        self.pace = pace
        self._change_speed((self.delay and usual) if delay is None else delay)

    def set_delay(self, milliseconds: int) -> None:
        if milliseconds != self.delay:
            if milliseconds:
                self._delays[self.pace] = milliseconds
            self._change_speed(milliseconds)

    def close(self) -> None:
        self.closing.emit()
        self._feed.stop()
        self._clock.stop()
        self.worker.close()

    def clear(self) -> None:
        """Show nothing until the next `begin`."""
        self.frames, self._supposed = (), {}
        self.playhead.load([], begin=False)

    def begin(self, setups: Sequence[Setup]) -> None:
        self.setups, self.run_options = list(setups), self._settings.options
        self.note, self._entering, self._owed = "Preparing…", None, 0
        self.clear()
        self._clock.stop()
        self.state, self.needs_restart, self._recalling = State.PAUSED, False, False
        absent = [setup.algorithm for setup in setups if not setup.algorithm.runnable]
        self.amendment = Amendment()
        graph, level = self._document.graph, self._settings.level
        self.worker.set_up(graph, [] if absent else setups, self.run_options, level)
        self._tell_all()
        if absent:
            self._break(f"This run can be shown but not continued: {absent[0].about}")

    def recall(self, frames: tuple[Frame, ...]) -> None:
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
            self._enter(State.PAUSED)
            if not stay:
                self._leave_cycle()

    def _leave_cycle(self) -> None:
        self._clock.stop()
        if self.inside:
            self.playhead.finish()
            self.frame_changed.emit()

    def _take_option(self) -> None:
        if self._under_way:
            self.needs_restart = True
            self._settings.changed.emit()
        else:
            self.restart()

    def _take_parameters(self, changed: Mapping[str, Value]) -> None:
        if changed and not self._under_way:
            self.restart()
            return
        set_parameter = partial(Lockstep.set_parameter, history=self._settings.side)
        for name, value in changed.items():
            parameter = self._settings.algorithm.parameter(name)
            when = "from the next restart" if parameter.restart else "from the next cycle"
            self.logged.emit(f"{parameter.title} is {spell(value)} {when}.")
            if parameter.restart:
                self.needs_restart = True
            else:
                self.worker.command(partial(set_parameter, name=name, value=value))
        self.suppose(changed)
        self._settings.changed.emit()

    @property
    def _under_way(self) -> bool:
        return not self.ended and (self.playing or self.cycle > 0)

    def _change_speed(self, delay: int) -> None:
        self.delay = delay
        if self.frames:
            moved = list(map(bool, self.playhead.beats))
            self.playhead.recut(self._beats(moved), self._settings.side)
        self.pace_changed.emit()
        self.frame_changed.emit()
        if self.playing and self.flat_out != self._needs_no_acting:
            self.pause()
            self.play()

    def _beats(self, moved: list[bool]) -> list[list[Beat]]:
        delay, alone = self.delay / 1000, len(self.frames) == 1
        waiting = any(frame.result and frame.snapshot.cycle < self.cycle for frame in self.frames)
        if waiting and self.pace == Pace.GUIDED:
            return [[HURRIED] * acted for acted in moved]
        return [
            beats_of(frame, self.pace, delay, alone) if acted else []
            for frame, acted in zip(self.frames, moved, strict=False)
        ]

    def _go_on(self) -> None:
        """Act on, if the run is playing or a step is owed."""
        if not self._moving:
            self._clock.stop()
        elif not self.inside:
            self._clock.stop()
            self._ask_for_cycle()
        elif not self._clock.isActive():
            self._ticked_at = time.perf_counter()
            self._clock.start(min(_TICK_MILLISECONDS, self.delay))

    def _tick(self) -> None:
        now, playhead, turned = time.perf_counter(), self.playhead, False
        seconds, self._ticked_at = now - self._ticked_at, now
        seconds = min(seconds, _LONGEST_TICK_SECONDS) if self.animated else seconds
        while self.inside and self._moving:
            turned |= playhead.turn()
            # Steps that are pressed in quick succession skip all but the last one's motion.
            skipped = self._owed > (0 if self._skipping else 1)
            length = 0 if skipped else playhead.weight * self.delay / 1000
            length *= _DWELLING if self._dwelling else 1
            needed, stop = length * (1 - playhead.progress), playhead.at_stop
            if not playhead.advance(seconds / length if needed > seconds else 1):
                break
            seconds, turned = seconds - needed, True
            if stop and self.state is State.STEPPING:
                self._owed -= 1
                self.state = State.STEPPING if self._owed else State.PAUSED
            if stop and self.playing and not self.animated:
                break  # every step is drawn
        self._go_on()
        if turned:
            self.frame_changed.emit()
            if not self._clock.isActive() and not self.playing:
                self.state_changed.emit()
        elif self.animated:
            self.posed.emit()

    def _ask_for_cycle(self) -> None:
        if self.ended and self.worker.at_rest:
            self._enter(State.PAUSED)
        elif self._entering is None and self.playing and self._hurries and not self.flat_out:
            self.play()
        elif self._entering is None and not self.flat_out:
            self._entering = [frame.snapshot.cycle for frame in self.frames]
            leaping = self.playing and self.pace == Pace.GUIDED
            self.worker.step(min(map(leap_from, self.frames), default=1) if leaping else 1)

    @property
    def _needs_no_acting(self) -> bool:
        whole_cycles = self.pace in (Pace.GUIDED, Pace.CYCLE)
        return self._until is not None or (whole_cycles and not self.delay) or self._hurries

    @property
    def _hurries(self) -> bool:
        """A goal takes hundreds of cycles, so the guided pace lingers only over the first ants."""
        colony = any(setup.algorithm.has_ants for setup in self.setups)
        ants = any(map(has_ants_to_show, self.frames)) if self.frames else colony
        return self.pace == Pace.GUIDED and self.run_options.goal is not None and not ants

    @property
    def _dwelling(self) -> bool:
        """The guided pace is slow enough at the decisions whose reasons it shows."""
        early = self.playhead.progress < REASONED_TIMING[0] and self.pace == Pace.DECISION
        return self.dwells and early and choice_at(self.pose(self._settings.side)) is not None

    @property
    def _moving(self) -> bool:
        return self.playing or self.state is State.STEPPING

    def _enter(self, state: State) -> None:
        """A broken run stays so until the next `begin`."""
        self.state = State.BROKEN if self.broken else state
        self._owed = 0
        if self._supposed:
            self._supposed = {}
            self.posed.emit()
        if not self.playing:
            self._clock.stop()
        self.state_changed.emit()

    def _break(self, sentence: str) -> None:
        self.note = ""
        self._enter(State.BROKEN)
        self.failed.emit(sentence)

    def _show(self, frames: tuple[Frame, ...]) -> None:
        current = self.worker.up_to_date
        if self.broken or (self._recalling and not self._replay_agrees(frames, current)):
            return
        if self._entering is not None and self.worker.moving and self.frames:
            return  # one side may have done the awaited cycle, and the other not yet
        before, was_playing, noted = self.frames, self.playing, bool(self.note)
        self.amendment.follow(frames[0].result)
        self.frames, self.note = self.amendment.applied(frames, self._document.knowledge), ""
        # Only now, or a cycle's proof would show before that cycle has been acted out.
        for frame in frames:
            known = self._document.knowledge.with_proof(frame.snapshot.proof)
            self._document.knowledge = known.with_result(frame.result)
        self.setups = [frame.setup for frame in self.frames]
        self._take_cycle(before)
        if self.worker.at_rest:
            self._entering = None
            if self.flat_out:
                self.state = State.PAUSED
        if not self.flat_out:
            self._go_on()
        pairs = zip(self._settings.contenders, self.frames, strict=True)
        if current and sum(contender.follow(frame) for contender, frame in pairs):
            self._settings.changed.emit()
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
                beats = self._beats(moved)
                if self.playing and len(beats) == len(self.playhead.beats):
                    beats = list(map(lingered, self.playhead.beats, beats))
                self.playhead.load(beats, begin=True)
                return
        pairs = zip(before, self.frames, strict=False)
        if not before or any(old.explanation is not new.explanation for old, new in pairs):
            moved = [frame.explanation is not None for frame in self.frames]
            self.playhead.load(self._beats(moved), begin=False)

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

    def _tell_all(self) -> None:
        self._supposed = {}
        for signal in self._settings.changed, self.frame_changed, self.state_changed:
            signal.emit()


def _alike(saved: Snapshot, replayed: Snapshot) -> bool:
    counts = [(each.cycle, each.best_colors) for each in (saved, replayed)]
    return counts[0] == counts[1] and np.array_equal(saved.assignment, replayed.assignment)
