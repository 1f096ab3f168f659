"""Checks a file that is to be written, before the work that fills it."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress

from coloring_ants.support.errors import InputError
from coloring_ants.support.held_files import why_unwritable


def check_target(
    path: str | os.PathLike[str], inputs: Iterable[str | os.PathLike[str]] = ()
) -> None:
    if any(_is_same(source, path) for source in inputs):
        raise InputError(f"{path}: is also the input; write to another file.")
    target = os.path.realpath(path)
    folder = os.path.dirname(target)
    if os.path.exists(target) and not os.path.isfile(target):
        raise InputError(f"{path}: cannot be written: it is a folder or a device.")
    if not os.path.isdir(folder):
        raise InputError(f"{path}: cannot be written: there is no folder {folder}.")
    try:
        _try_writing_in(folder)
        os.close(os.open(target, os.O_WRONLY))
    except FileNotFoundError:
        pass
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {why_unwritable(error)}.") from None


def _try_writing_in(folder: str) -> None:
    """Once. On Windows, `tempfile` takes a refusal for a name in use, and tries for hours."""
    probe = os.path.join(folder, f".{secrets.token_hex(6)}")
    os.close(os.open(probe, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600))
    with suppress(OSError):  # A virus scanner may be looking at it.
        os.unlink(probe)


def _is_same(source: str | os.PathLike[str], path: str | os.PathLike[str]) -> bool:
    try:
        source = os.path.realpath(os.path.expanduser(source))
        return source == os.path.realpath(path) or os.path.samefile(source, path)
    except (OSError, ValueError):
        return False
