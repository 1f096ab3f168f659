"""How our numba code is compiled and cached.

Compiled code allocates nothing: its arrays are made in Python and passed in. That lets numba's
reference counting be switched off, which otherwise costs more than a short cycle does.
"""

import hashlib
import os
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

from coloring_ants.support.files import PACKAGE
from coloring_ants.support.lean_compiler import LeanCompiler, ignore_constants
from coloring_ants.support.source_hash import source_digest, source_of

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {
    "nogil": True,
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "pipeline_class": LeanCompiler,
}
_UNUSED_SECONDS = 30 * 24 * 3600


def kernel(function: Function) -> Function:
    """Compile a function that Python or other compiled code may call, and cache it on disk."""
    compiled = numba.njit(**_OPTIONS)(function)
    folder = cache_folder(function.__module__)
    if folder is not None and hasattr(compiled, "enable_caching"):
        # numba reads its setting here only, so the user's own numba code keeps its cache.
        theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            compiled.enable_caching()
        finally:
            numba.config.CACHE_DIR = theirs
    return cast(Function, compiled)


def inlined(function: Function) -> Function:
    """Compile a function into its callers. Python cannot call it."""
    compiled = numba.njit(**_OPTIONS, forceinline=True, no_cpython_wrapper=True)(function)
    ignore_constants(compiled)
    return cast(Function, compiled)


@cache
def cache_folder(module: str) -> Path | None:
    """A module's per-user cache folder, or None if there is none to write to.

    numba overlooks a change in a function called from another file, so the folder is named after
    a hash of the module and of all that it imports from this package.
    """
    if source_of(module) is None:
        return None
    config = numba.config
    setup = f"{numba.__version__} {config.BOUNDSCHECK} {config.CPU_NAME} {PACKAGE}"
    digest = hashlib.sha256(f"{setup} {source_digest(module)}".encode())
    root = os.environ.get("COLORING_ANTS_CACHE") or platformdirs.user_cache_dir("coloring-ants")
    folder = Path(root, "kernels", module.partition(".")[2], digest.hexdigest()[:16])
    try:
        if not folder.is_dir():
            folder.mkdir(parents=True, exist_ok=True)
            _remove_unused(folder.parent)
        folder.touch()
    except OSError:
        return None
    return folder


def _remove_unused(versions: Path) -> None:
    for folder in versions.iterdir():
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _UNUSED_SECONDS:
                shutil.rmtree(folder)
