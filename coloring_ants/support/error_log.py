"""Keeps the traceback of an internal error in a file, so that the user can report it."""

import hashlib
import os
import platform
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from coloring_ants.support.errors import InputError, RunError
from coloring_ants.support.files import replacing
from coloring_ants.support.version import __version__

MOST_LOGS = 50
MOST_CHARACTERS = 100_000  # of one traceback
DETAILS = "; the details are in "


def sentence_for(error: BaseException) -> str:
    """What to tell the user. An error that is the program's own fault is also logged."""
    if isinstance(error, InputError | RunError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory; try a smaller graph or close other programs."
    what = ": ".join(filter(None, (type(error).__name__, first_line(error))))
    return f"Something went wrong inside the program ({what}){log_traceback(error)}."


def first_line(error: BaseException) -> str:
    return str(error).strip().partition("\n")[0][:200]


def log_traceback(error: BaseException) -> str:
    """Write the log, and return the clause that names it, or nothing if it cannot be written.

    Each traceback has a file of its own, named by its hash. So processes need no lock, and a fault
    that spoils a thousand runs does not push the others out.
    """
    text = "".join(traceback.format_exception(error))
    if len(text) > MOST_CHARACTERS:
        text = f"{text[: MOST_CHARACTERS // 2]}\n...\n{text[-MOST_CHARACTERS // 2 :]}"
    content = text.encode(errors="backslashreplace")
    try:
        path = _folder() / f"error-{hashlib.sha256(content).hexdigest()[:8]}.log"
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as scratch:
            scratch.write_bytes(_heading().encode(errors="backslashreplace") + content)
    except (OSError, InputError):
        return ""
    _remove_oldest(path.parent)
    return f"{DETAILS}{path}"


@contextmanager
def telling_uncaught(tell: Callable[[str], object]) -> Iterator[None]:
    """Within the block, an exception that nothing catches, as in a Qt slot, becomes a sentence.

    `tell` is called on the thread that raised it, so in a window it should emit a signal.
    """
    before, last = sys.excepthook, ""

    def hook(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        nonlocal last
        if not isinstance(error, Exception):
            before(kind, error, trace)
            return
        # Showing the sentence repaints the window, which may be what fails.
        if (sentence := sentence_for(error.with_traceback(trace))) != last:
            last = sentence
            tell(sentence)

    sys.excepthook = hook
    try:
        yield
    finally:
        sys.excepthook = before


def _folder() -> Path:
    import platformdirs  # not at the top, so that --help stays quick

    folder = os.environ.get("COLORING_ANTS_LOGS") or platformdirs.user_log_dir("coloring-ants")
    return Path(folder).absolute()


def _heading() -> str:
    return (
        f"Time: {datetime.now().astimezone().isoformat(timespec='seconds')}\n"
        f"Version: Coloring Ants {__version__}\n"
        f"Platform: {platform.platform()}, Python {platform.python_version()}\n\n"
    )


def _remove_oldest(folder: Path) -> None:
    logs = []
    for path in folder.glob(f"error-{'[0-9a-f]' * 8}.log"):
        with suppress(OSError):  # Another process may have removed it.
            logs.append((path.stat().st_mtime_ns, path))
    for _, path in sorted(logs)[:-MOST_LOGS]:
        with suppress(OSError):
            path.unlink()
