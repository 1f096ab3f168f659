"""Keeps Ctrl-C from a worker that is starting, and has not yet had the chance to ignore it."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from multiprocessing import resource_tracker


@contextmanager
def shielded_from_ctrl_c(start_method: str) -> Iterator[None]:
    """A process that starts within the block inherits its deafness, and calls `ignore_ctrl_c`."""
    if sys.platform == "win32":
        import ctypes

        set_handler = ctypes.windll.kernel32.SetConsoleCtrlHandler
        set_handler(None, True)
        try:
            yield
        finally:
            set_handler(None, False)
    else:
        if start_method != "fork":
            resource_tracker.ensure_running()  # Starting it would lift the block.
        # Blocked and not ignored, so that this process still gets the signal afterward.
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def ignore_ctrl_c() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
