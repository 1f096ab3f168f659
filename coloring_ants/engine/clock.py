"""The seconds that a run has worked, and its time limit."""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from coloring_ants.support.compiling.overhead import work_clock


class Clock:
    """A stopwatch that runs only inside `working`, so pauses and compiling cost nothing."""

    def __init__(self, limit: float | None) -> None:
        self.seconds = 0.0
        self._limit = limit
        self._replaying = False
        self._working_since: float | None = None

    @property
    def elapsed(self) -> float:
        """`seconds`, with the work that is under way."""
        since = self._working_since
        return self.seconds + (0.0 if since is None else work_clock.now() - since)

    @property
    def seconds_left(self) -> float:
        return math.inf if self._limit is None or self._replaying else self._limit - self.seconds

    def set(self, seconds: float, replaying: bool = False) -> None:
        """While `replaying` cycles that were timed before, the limit waits."""
        self.seconds, self._replaying = seconds, replaying

    @contextmanager
    def working(self) -> Iterator[None]:
        self._working_since = began = work_clock.now()
        try:
            yield
        finally:
            self._working_since = None
            self.seconds += work_clock.now() - began

    @contextmanager
    def alarm(self, halt: Callable[[], None], early: float = 0) -> Iterator[None]:
        """Calls `halt` from another thread `early` s before the limit, to cut a cycle short."""
        if not 0 < self.seconds_left - early < threading.TIMEOUT_MAX:
            yield
            return

        rang, over = threading.Event(), threading.Event()
        deadline = work_clock.now() + self.seconds_left - early

        def ring() -> None:
            while (left := deadline - work_clock.now()) > 0:
                if over.wait(left):
                    return
            rang.set()
            halt()

        timer = threading.Thread(target=ring, name="alarm", daemon=True)
        timer.start()
        try:
            yield
        finally:
            over.set()
            timer.join()
            if rang.is_set():
                # The timer also counted the gaps between the kernel calls.
                self.seconds = max(self.seconds, (self._limit or 0.0) - early)
