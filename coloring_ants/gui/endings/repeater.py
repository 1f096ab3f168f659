"""Runs a comparison's repeats off the GUI thread, and hands their outcomes over on it."""

import queue
import threading

from PySide6.QtCore import QObject, QTimer, Signal

from coloring_ants.engine.replay.outcome import Outcome
from coloring_ants.engine.replay.repeats import Repeats
from coloring_ants.support.error_log import sentence_for

# A seed's outcomes, the sentence for an error, or None at the end.
News = tuple[Outcome, ...] | str | None


class Repeater(QObject):
    """Has at most one set of repeats under way."""

    changed = Signal()
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.outcomes: list[tuple[Outcome, ...]] = []
        self._repeats: Repeats | None = None
        self._news: queue.SimpleQueue[News] = queue.SimpleQueue()
        self._threads: list[threading.Thread] = []
        self._timer = QTimer(self, interval=30)
        self._timer.timeout.connect(self._deliver)

    @property
    def busy(self) -> bool:
        return self._repeats is not None

    def start(self, repeats: Repeats) -> None:
        self.clear()
        # A queue of its own, so that nothing comes late from repeats that were cancelled.
        self._repeats, self._news = repeats, queue.SimpleQueue()
        thread = threading.Thread(target=_serve, args=(repeats, self._news), name="repeats")
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]
        thread.start()
        self._timer.start()
        self.changed.emit()

    def cancel(self) -> None:
        """The seeds that are done stay."""
        if self._repeats is not None:
            self._repeats.cancel()
            self._repeats = None
            self._timer.stop()
            self.changed.emit()

    def clear(self) -> None:
        self.outcomes = []
        self.cancel()

    def close(self) -> None:
        self.clear()
        while self._threads:
            self._threads.pop().join()

    def _deliver(self) -> None:
        if self._news.empty():
            return
        while self.busy and not self._news.empty():
            news = self._news.get()
            if isinstance(news, tuple):
                self.outcomes.append(news)
                continue
            self.cancel()
            if news:
                self.failed.emit(news)
        self.changed.emit()


def _serve(repeats: Repeats, news: queue.SimpleQueue[News]) -> None:
    try:
        for outcomes in repeats:
            news.put(outcomes)
    except Exception as error:
        news.put(sentence_for(error))
    else:
        news.put(None)
