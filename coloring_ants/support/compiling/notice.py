"""Tells the user of a script or a notebook why the first call takes long."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from coloring_ants.support.compiling.jobs import compiler
from coloring_ants.support.compiling.standby import watching


class Notice:
    """A line on standard error that is rewritten in place. A file or a pipe gets nothing."""

    def __init__(self) -> None:
        self._text = ""

    def refresh(self, *_: object) -> None:
        self._write(str(compiler.progress or ""))

    @contextmanager
    def shown(self) -> Iterator[None]:
        try:
            with watching(self.refresh):
                yield
        finally:
            self._write("")

    def _write(self, text: str) -> None:
        if text == self._text:
            return
        with suppress(OSError, AttributeError, ValueError):
            if "ipykernel" in sys.modules or sys.stderr.isatty():
                print(f"\r{text:{len(self._text)}}", end="\r", file=sys.stderr, flush=True)
        self._text = text
