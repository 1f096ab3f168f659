"""Takes frames from the worker's slot, as often as drawing them can be afforded."""

import time
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer

from coloring_ants.engine.replay.frame import Frame
from coloring_ants.gui.session.worker import Worker

# At full speed, drawing takes at most this share of the time; the search needs the rest.
_DRAWING_SHARE = 0.12
_POLL_MILLISECONDS = 8
_SHORTEST_FRAME_SECONDS = 0.04


class Feed(QTimer):
    """A timer that passes the worker's frames to the window."""

    def __init__(
        self, parent: QObject, worker: Worker, show: Callable[[tuple[Frame, ...]], None]
    ) -> None:
        super().__init__(parent)
        self.flat_out = False
        self._worker, self._show = worker, show
        self._next_frame_at = 0.0
        self.timeout.connect(self._take)
        self.start(_POLL_MILLISECONDS)

    def _take(self) -> None:
        began = time.perf_counter()
        if self.flat_out and began < self._next_frame_at:
            return
        if frames := self._worker.take():
            self._show(frames)
            # A timer without delay fires once the widgets have been painted.
            QTimer.singleShot(0, self, partial(self._pace, began))

    def _pace(self, began: float) -> None:
        spent = time.perf_counter() - began
        self._next_frame_at = began + min(1.0, max(_SHORTEST_FRAME_SECONDS, spent / _DRAWING_SHARE))
