"""Work that is done off the GUI thread, with its outcome delivered on it."""

import queue
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from coloring_ants.support.error_log import sentence_for


class Jobs(QObject):
    """Runs work on threads. Of each kind only the newest delivers, and closing waits for none."""

    failed = Signal(str)
    notes_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._newest: dict[str, tuple[object, str]] = {}
        self._outcomes: queue.SimpleQueue[tuple[str, object, Callable[[], object]]]
        self._outcomes = queue.SimpleQueue()
        self._timer = QTimer(self, interval=10)
        self._timer.timeout.connect(self._deliver)

    @property
    def notes(self) -> list[str]:
        return [note for _, note in self._newest.values() if note]

    def busy(self, kind: str | None = None) -> bool:
        return bool(self._newest) if kind is None else kind in self._newest

    def start(
        self, kind: str, work: Callable[[], Any], done: Callable[[Any], object], note: str = ""
    ) -> None:
        ticket, outcomes = object(), self._outcomes

        def serve() -> None:
            try:
                outcomes.put((kind, ticket, partial(done, work())))
            except Exception as error:
                outcomes.put((kind, ticket, partial(self._fail, sentence_for(error))))

        self._newest[kind] = ticket, note
        threading.Thread(target=serve, name=kind, daemon=True).start()
        self._timer.start()
        self.notes_changed.emit()

    def cancel(self, kind: str | None = None) -> None:
        self._newest = {name: job for name, job in self._newest.items() if kind not in (None, name)}
        self.notes_changed.emit()

    def _fail(self, sentence: str) -> None:
        self.failed.emit(sentence)

    def _deliver(self) -> None:
        while not self._outcomes.empty():
            kind, ticket, deliver = self._outcomes.get()
            if kind in self._newest and self._newest[kind][0] is ticket:
                self.cancel(kind)
                deliver()
        if not self._newest:
            self._timer.stop()
