"""A run as an animated GIF, replayed on engine objects of its own."""

import io
import threading
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from PIL import Image
from PySide6.QtCore import QSize

from coloring_ants.engine.options import MAX_CYCLES, Options
from coloring_ants.engine.replay.frame import Frame, Setup
from coloring_ants.engine.replay.history import History
from coloring_ants.gui.acting.posing import pose_of
from coloring_ants.gui.canvas.look import Look
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.export import still
from coloring_ants.gui.scoreboard.poster import paint_poster
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import RunError

MOST_FRAMES = 120
_FILM_MILLISECONDS = 12_000
_LONGEST_FRAME_MILLISECONDS = 600
_HOLD_MILLISECONDS = 2500


class Cancelled(Exception):
    """The user has given the export up."""

    pass


def pose(scene: Scene, frame: Frame, look: Look) -> None:
    """Put a frame into a scene, as the window would show it."""
    scene.show(pose_of(frame, best=frame.result is not None), look.view)


def schedule(ends: Sequence[Frame], by_time: bool) -> list[list[int]]:
    """For each frame, each side's cycle. One frame is left for the result."""
    lasts = [end.snapshot.cycle for end in ends]
    steps = min(max(lasts), MOST_FRAMES - 2)
    if not by_time:
        cycles = [max(lasts) * step // steps for step in range(steps)]
        return [*([min(cycle, last) for last in lasts] for cycle in cycles), lasts]
    times = np.linspace(0, max(end.snapshot.seconds for end in ends), steps, endpoint=False)
    sides = [
        np.interp(times, *end.clock.T[::-1]).astype(int).clip(0, last)
        for end, last in zip(ends, lasts, strict=True)
    ]
    return [*np.column_stack(sides).tolist(), lasts]


class Film:
    """Shows the runs up to `ends`, or all of them if they have not begun.

    `make` is for another thread; `cancel`, `done` and `total` are for any.
    """

    def __init__(
        self,
        ends: Sequence[Frame],
        options: Options,
        layout: Array,
        look: Look,
        size: QSize,
        by_time: bool = False,
    ) -> None:
        self._graph, self._ends, self._options = ends[0].snapshot.graph, ends, options
        self._look = replace(
            look, camera=replace(look.camera), lit_vertex=look.pinned_vertex, lit_color=None
        )
        self._layout, self._size, self._by_time = layout, size, by_time
        self._with_trail = look.mode == "trails"
        self._histories: list[History] = []
        self._cancelled = threading.Event()
        self.done = self.total = 0

    def cancel(self) -> None:
        self._cancelled.set()
        for history in self._histories:
            history.run.interrupt()

    def make(self) -> bytes:
        if not any(end.snapshot.cycle for end in self._ends):
            self._ends = [end if end.result else self._finished(end.setup) for end in self._ends]
        plan = schedule(self._ends, self._by_time)
        self.total = len(plan) + any(end.result for end in self._ends)
        each = min(_LONGEST_FRAME_MILLISECONDS, _FILM_MILLISECONDS // self.total // 10 * 10)
        durations = [each] * (self.total - 1) + [_HOLD_MILLISECONDS]
        frames, content = self._frames(plan), io.BytesIO()
        next(frames).save(
            content, "GIF", save_all=True, append_images=frames, duration=durations, loop=0
        )
        self._check()
        return content.getvalue()

    def _check(self) -> None:
        if self._cancelled.is_set():
            raise Cancelled

    def _start(self, setup: Setup) -> History:
        self._histories.append(History(self._graph, setup, self._options))
        self._check()
        return self._histories[-1]

    def _finished(self, setup: Setup) -> Frame:
        history = self._start(setup)
        history.go_to(MAX_CYCLES)
        self._check()
        self._histories = []
        return history.frame(self._with_trail)

    def _frames(self, plan: list[list[int]]) -> Iterator[Image.Image]:
        histories = [self._start(end.setup) for end in self._ends]
        for history, end in zip(histories, self._ends, strict=True):
            history.recall(end)
        scenes = [Scene(self._graph, self._layout) for _ in histories]
        arrived = [False] * len(histories)
        for cycles in [*plan, plan[-1]][: self.total]:
            for side, (end, scene) in enumerate(zip(self._ends, scenes, strict=True)):
                frame = end if arrived[side] else self._replayed(histories[side], cycles[side], end)
                arrived[side] = cycles[side] == end.snapshot.cycle
                pose(scene, frame, self._look)
            paint = partial(paint_poster, scenes=scenes, look=self._look)
            yield _with_palette(still.image(paint, self._size))
            self._check()
            self.done += 1

    def _replayed(self, history: History, cycle: int, end: Frame) -> Frame:
        history.go_to(cycle)
        self._check()
        frame = history.frame(self._with_trail)
        same = np.array_equal(frame.snapshot.assignment, end.snapshot.assignment)
        if cycle == end.snapshot.cycle and not same:
            raise RunError(
                f"This run cannot be filmed: {end.setup.algorithm.name} ran differently when it "
                "was replayed from the same seed."
            )
        return replace(frame, result=None)


def _with_palette(picture: Image.Image) -> Image.Image:
    frame = picture.quantize(255, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    # The background keeps its exact color; an average with its neighbors would flicker.
    palette, entry = frame.getpalette() or [], 3 * frame.crop((0, 0, 1, 1)).tobytes()[0]
    palette[entry : entry + 3] = picture.crop((0, 0, 1, 1)).tobytes()
    frame.putpalette(palette)
    return frame
