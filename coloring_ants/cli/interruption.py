"""Ctrl-C without KeyboardInterrupt.

That exception can be swallowed inside the compiler, turned into an ImportError by a library, or
raised halfway through printing a record.
"""

import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import NoReturn, TypeVar

from coloring_ants.cli import status

Outcome = TypeVar("Outcome")

_POLL_SECONDS = 0.1
# A second Ctrl-C sooner than this is a double tap, which should not cost the results.
_INSIST_SECONDS = 2.0


def leave(*_: object) -> NoReturn:
    """End the process without waiting for a thread that is still reading or compiling."""
    os._exit(status.INTERRUPTED)


def leave_on_ctrl_c() -> None:
    """For as long as there is nothing to report."""
    signal.signal(signal.SIGINT, leave)


class Abandoned(BaseException):
    """Ctrl-C ended a wait. The work goes on until the process leaves."""


class Interruption:
    """Within its block, Ctrl-C only sets `requested`."""

    def __enter__(self) -> "Interruption":
        self.requested = False
        self._requested_at = 0.0
        self._previous = signal.signal(signal.SIGINT, self._note)
        return self

    def __exit__(self, *_: object) -> None:
        signal.signal(signal.SIGINT, self._previous)

    def wait_for(self, work: Callable[[], Outcome], tick: Callable[[], object]) -> Outcome:
        """Do work that cannot be halted on another thread, calling `tick` while it lasts."""
        future: Future[Outcome] = Future()

        def serve() -> None:
            try:
                future.set_result(work())
            except BaseException as error:
                future.set_exception(error)

        threading.Thread(target=serve, name="slow work", daemon=True).start()
        while not wait([future], _POLL_SECONDS).done:
            if self.requested:
                raise Abandoned
            tick()
        return future.result()

    def _note(self, *_: object) -> None:
        if not self.requested:
            self.requested, self._requested_at = True, time.monotonic()
        elif time.monotonic() - self._requested_at > _INSIST_SECONDS:
            leave()
