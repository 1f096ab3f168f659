"""How far the latest cycle has been acted out. Two runs side by side go through it together."""

from collections.abc import Sequence

from coloring_ants.gui.acting.beats import Beat, Kind, same_place


class Playhead:
    """A beat and a share of it. A side with fewer beats waits at its last one."""

    def __init__(self) -> None:
        self.beats: list[list[Beat]] = []  # for each side; none for one that did not move
        self.index: int | None = None  # None once the cycle is over
        self.progress = 1.0

    @property
    def length(self) -> int:
        return max(map(len, self.beats), default=0)

    @property
    def weight(self) -> float:
        return max((beat.weight for beat in self._beats_at(self.index)), default=0)

    @property
    def at_stop(self) -> bool:
        return self._is_stop(self.index)

    def place(self, side: int) -> tuple[Beat | None, float]:
        """A side's beat, and its progress through it."""
        beats = self.beats[side] if side < len(self.beats) else []
        if self.index is None or not beats:
            return None, 1
        return (beats[self.index], self.progress) if self.index < len(beats) else (beats[-1], 1)

    def load(self, beats: Sequence[list[Beat]], begin: bool) -> None:
        self.beats = list(beats)
        self.index, self.progress = (0, 0) if begin and self.length else (None, 1)

    def finish(self) -> None:
        self.index, self.progress = None, 1

    def advance(self, share: float) -> bool:
        """Go on by this share of a beat. True when that ends the beat."""
        assert self.index is not None
        self.progress = min(1.0, self.progress + share)
        if self.progress == 1 and self.index == self.length - 1:
            self.finish()
        return self.progress == 1

    def turn(self) -> bool:
        """Go on to the next beat, if this one is over."""
        if self.index is None or self.progress < 1:
            return False
        self.index, self.progress = self.index + 1, 0
        return True

    def back(self) -> bool:
        """Go to the end of the previous stop. False if the cycle has none."""
        now = self.length - 1 if self.index is None else self.index
        earlier = next((index for index in range(now - 1, -1, -1) if self._is_stop(index)), None)
        if earlier is not None:
            self.index, self.progress = earlier, 1
        return earlier is not None

    def recut(self, beats: Sequence[list[Beat]], side: int) -> None:
        """Take the same cycle at another pace, and stay at the same step of this side."""
        beat, progress = self.place(side)
        self.beats = list(beats)
        if beat is None:
            self.finish()
            return
        if beat.kind == Kind.TURN:
            step = min(beat.first + int(progress * (beat.last + 1 - beat.first)), beat.last)
            beat, progress = beat._replace(first=step, last=step), 1
        self.index = same_place(self.beats[side], beat)
        new = self.beats[side][self.index]
        if new.kind == Kind.TURN and new.first <= beat.last:
            self.progress = (beat.last + progress - new.first) / (new.last + 1 - new.first)
        elif new.kind != beat.kind and not (beat.kind == Kind.TURN and new.last == beat.last):
            self.progress = 0
        else:
            self.progress = progress
        if self.progress == 1 and self.index == self.length - 1:
            self.finish()

    def _beats_at(self, index: int | None) -> list[Beat]:
        return [beats[index] for beats in self.beats if index is not None and index < len(beats)]

    def _is_stop(self, index: int | None) -> bool:
        return all(beat.stop for beat in self._beats_at(index))
