"""Where bundled files are, and how users' files are written."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from coloring_ants.support.errors import InputError
from coloring_ants.support.held_files import replace_patiently, why_unwritable

PACKAGE = Path(__file__).resolve().parent.parent


def bundled(folder: str) -> Path:
    """`resources` or `instances`: inside the package in a wheel, beside it in a checkout."""
    inside = PACKAGE / folder
    return inside if inside.is_dir() else PACKAGE.parent / folder


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` only if the block succeeds."""
    target = Path(os.path.realpath(path))
    scratch = target.parent / f".{secrets.token_hex(6)}{target.suffix}"
    try:
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        if target.is_file():
            shutil.copymode(target, scratch)
        replace_patiently(scratch, target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {why_unwritable(error)}.") from error
    finally:
        with suppress(OSError):
            scratch.unlink()
