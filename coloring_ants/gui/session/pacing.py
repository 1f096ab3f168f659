"""Plays each cycle's beats against the clock, and asks for the next cycle when they are over."""

import time
from collections.abc import Mapping

from PySide6.QtCore import Qt, QTimer

from coloring_ants.algorithms.base import COLONIES
from coloring_ants.engine.options import Options
from coloring_ants.gui.acting.beats import HURRIED, Beat, Pace, beats_of
from coloring_ants.gui.session.state import FIRST_DELAY, State

_TICK_MILLISECONDS = 16
# After a stall the ants go on from where they were, and do not jump ahead.
_LONGEST_TICK_SECONDS = 0.1
_USUAL_DELAYS = {Pace.GUIDED: FIRST_DELAY, Pace.DECISION: 1200, Pace.ANT: 1500, Pace.CYCLE: 2000}


class Pacing(State):
    """The state, with the clock that moves its playhead."""

    def __init__(self, algorithm: str, overrides: Mapping[str, object], options: Options) -> None:
        super().__init__(algorithm, overrides, options)
        self._owed = 0  # stops still to reach, when stepping
        self._delays: dict[Pace, int] = {}  # those that were set, for each pace
        self._ticked_at = 0.0
        self._clock = QTimer(self, interval=_TICK_MILLISECONDS)
        self._clock.setTimerType(Qt.TimerType.PreciseTimer)
        self._clock.timeout.connect(self._tick)

    def set_pace(self, pace: Pace, delay: int | None = None) -> None:
        """Each pace has its own delay, unless there is none at all."""
        plain = pace == Pace.CYCLE and self.algorithm.family != COLONIES
        usual = self._delays.get(pace, FIRST_DELAY if plain else _USUAL_DELAYS[pace])
        self.pace = pace
        self._change_speed((self.delay and usual) if delay is None else delay)

    def set_delay(self, milliseconds: int) -> None:
        if milliseconds != self.delay:
            if milliseconds:
                self._delays[self.pace] = milliseconds
            self._change_speed(milliseconds)

    def _change_speed(self, delay: int) -> None:
        self.delay = delay
        if self.frames:
            self.playhead.recut(self._beats(list(map(bool, self.playhead.beats))), self.side)
        self.pace_changed.emit()
        self.frame_changed.emit()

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
        if not (self.playing or self._owed):
            self._clock.stop()
        elif not self.inside:
            self._clock.stop()
            self._ask_for_cycle()
        elif not self._clock.isActive():
            self._ticked_at = time.perf_counter()
            self._clock.start(min(_TICK_MILLISECONDS, self.delay))

    def _ask_for_cycle(self) -> None:
        raise NotImplementedError

    def _tick(self) -> None:
        now, playhead, turned = time.perf_counter(), self.playhead, False
        seconds, self._ticked_at = now - self._ticked_at, now
        seconds = min(seconds, _LONGEST_TICK_SECONDS) if self.animated else seconds
        while self.inside and (self.playing or self._owed):
            turned |= playhead.turn()
            # Steps that are pressed in quick succession skip all but the last one's motion.
            length = playhead.weight * self.delay / 1000 if self._owed <= 1 else 0
            needed, stop = length * (1 - playhead.progress), playhead.at_stop
            if not playhead.advance(seconds / length if needed > seconds else 1):
                break
            seconds, turned = seconds - needed, True
            self._owed -= stop and self._owed > 0
            if stop and self.playing and not self.animated:
                break  # every step is drawn
        self._go_on()
        if turned:
            self.frame_changed.emit()
            if not self._clock.isActive() and not self.playing:
                self.state_changed.emit()
        elif self.animated:
            self.posed.emit()
