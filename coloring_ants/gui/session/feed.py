"""Takes frames from the worker's slot, as often as drawing them can be afforded."""

import time
from collections.abc import Callable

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
        self._shown_at = self._busy_then = 0.0
        self.timeout.connect(self._take)
        self.start(_POLL_MILLISECONDS)

    def _take(self) -> None:
        # The thread's own time includes the painting, which Qt does later.
        now, busy = time.perf_counter(), time.thread_time()
        rest = min(1.0, max(_SHORTEST_FRAME_SECONDS, (busy - self._busy_then) / _DRAWING_SHARE))
        if self.flat_out and now < self._shown_at + rest:
            return
        if frames := self._worker.take():
            self._shown_at, self._busy_then = now, busy
            self._show(frames)
