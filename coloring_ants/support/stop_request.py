"""How the window asks a command that it started to stop: through the command's standard input.

Windows has no signal for this. The input also ends if the window dies, so no command outlives it.
"""

import _thread
import os
import sys
import threading
import time
from contextlib import suppress

VARIABLE = "COLORING_ANTS_STOP_ON_INPUT"
_POLL_SECONDS = 0.05


def listen_for_stop() -> None:
    """If the environment asks for it, any input or the input's end acts as Ctrl-C."""
    if not os.environ.pop(VARIABLE, ""):
        return
    # Neither a plugin nor a worker must read the request.
    pipe, nothing = os.dup(0), os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    threading.Thread(target=_await_request, args=(pipe,), name="stop request", daemon=True).start()


def _await_request(pipe: int) -> None:
    with suppress(OSError):
        if sys.platform == "win32":
            import _winapi
            import msvcrt

            # A read that waits on a pipe can hang the loading of a library on another thread.
            while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(pipe))[0]:
                time.sleep(_POLL_SECONDS)
        else:
            os.read(pipe, 1)
    _thread.interrupt_main()
