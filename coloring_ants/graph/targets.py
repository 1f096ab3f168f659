"""Checks a file that is to be written, before the work that fills it."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress

from coloring_ants.support import held_files
from coloring_ants.support.errors import InputError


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
        _try_writing_beside(target)
        with suppress(FileNotFoundError):
            os.close(os.open(target, os.O_WRONLY))
    except OSError as error:
        # The folder is there, so this is how Windows refuses a long path.
        too_long = held_files.WINDOWS and isinstance(error, FileNotFoundError)
        why = "its path is too long" if too_long else held_files.why_unwritable(error)
        raise InputError(f"{path}: cannot be written: {why}.") from None


def _try_writing_beside(target: str) -> None:
    """Once. On Windows, `tempfile` takes a refusal for a name in use, and tries for hours."""
    folder, name = os.path.split(target)
    # As long as the target's name, and as that of the scratch file that will replace it.
    scratch = f".{secrets.token_hex(6)}{os.path.splitext(name)[1]}"
    probe = os.path.join(folder, scratch.ljust(len(name), "_"))
    os.close(os.open(probe, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600))
    with suppress(OSError):  # A virus scanner may be looking at it.
        os.unlink(probe)


def _is_same(source: str | os.PathLike[str], path: str | os.PathLike[str]) -> bool:
    try:
        source = os.path.realpath(os.path.expanduser(source))
        return source == os.path.realpath(path) or os.path.samefile(source, path)
    except (OSError, ValueError):
        return False
