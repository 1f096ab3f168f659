"""Text for standard output and standard error, whatever they are connected to."""

import errno
import io
import os
import sys
import time
from contextlib import suppress
from typing import TextIO

_REDRAW_SECONDS = 0.1
_results: TextIO | None = None


class OutputError(Exception):
    """Standard output was closed, or its disk is full."""

    @property
    def reader_left(self) -> bool:
        """Windows reports a pipe that has lost its reader as an invalid argument."""
        codes = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
        return isinstance(self.__cause__, OSError) and self.__cause__.errno in codes


def set_up_streams() -> None:
    """Write files and pipes in UTF-8. What a terminal's encoding lacks prints as an escape.

    From here on only `show` reaches standard output, so that a plugin's prints leave it whole.
    """
    global _results
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keep = stream.isatty() or os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
            stream.reconfigure(encoding=None if keep else "utf-8", errors="backslashreplace")
    _results, sys.stdout = sys.stdout, sys.stderr


def discard_results() -> None:
    """Once standard output has failed, lest Python fail again as it flushes on the way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), (_results or sys.stdout).fileno())


def plain(text: object) -> str:
    """A name with its control characters spelled out, so that it cannot steer a terminal."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in str(text))


def width(text: str) -> int:
    """The columns that plain text takes."""
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth  # slow to load

    return wcswidth(text)


def show(text: str) -> None:
    """Print results."""
    progress_line.clear()
    try:
        print(text, file=_results, flush=True)
    except OSError as error:
        raise OutputError(f"The output cannot be written: {error.strerror}.") from error


def warn(message: str) -> None:
    """Print a message on standard error."""
    progress_line.clear()
    _write_error("".join(f"{plain(line)}\n" for line in message.split("\n")))


def _write_error(text: str) -> None:
    if sys.stderr is None:
        return
    try:
        sys.stderr.write(text)
        sys.stderr.flush()
    except OSError:
        # Nobody is listening, which is no reason to lose the results.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())


class ProgressLine:
    """One line that is rewritten in place, and only on a terminal."""

    def __init__(self) -> None:
        self._room = 0  # of the line on the screen; 0 while there is none
        self._drawn_at = 0.0

    def draw(self, subject: str, figures: str = "") -> None:
        """A narrow terminal shortens the subject before the figures."""
        if sys.stderr is None or not sys.stderr.isatty():
            return
        if self._room and time.monotonic() - self._drawn_at < _REDRAW_SECONDS / 2:
            return
        columns = 80
        with suppress(OSError):
            columns = os.get_terminal_size(sys.stderr.fileno()).columns or columns
        # The margin leaves room for the terminal's echo of Ctrl-C.
        room = max(1, columns - 3)
        line = cut(cut(plain(subject), room - width(figures)) + figures, room)
        _write_error(f"\r{line}{' ' * (room - width(line))}")
        self._room, self._drawn_at = room, time.monotonic()

    def clear(self) -> None:
        if self._room:
            _write_error(f"\r{' ' * (self._room + 2)}\r")
            self._room = 0


def cut(text: str, room: int) -> str:
    """The start of plain text that fits in so many columns."""
    text = text[: max(0, 4 * room)]  # Accents take no column.
    while text and width(text) > room:
        text = text[:-1]
    return text


progress_line = ProgressLine()
