"""Compiled kernels on disk. A file that is missing, damaged or locked only costs compiling again.

numba's own cache fails on a damaged index, has paths too long for Windows, and overlooks a change
in a function that is called from another file.
"""

import hashlib
import os
import pickle
import shutil
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import platformdirs
from llvmlite import binding
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from coloring_ants.support.source_hash import source_digest, source_of

_UNUSED_SECONDS = 30 * 24 * 3600
_CHECKSUM_BYTES = 32
_LONGEST_NAME = 30
_NUMBA_SETTINGS = "BOUNDSCHECK", "CPU_NAME", "CPU_FEATURES", "ENABLE_AVX", "OPT", "USING_SVML"


def cache_root() -> Path:
    return Path(
        os.environ.get("COLORING_ANTS_CACHE") or platformdirs.user_cache_dir("coloring-ants")
    )


def short_hash(*parts: object) -> str:
    return hashlib.sha256(" ".join(map(str, parts)).encode()).hexdigest()[:16]


@cache
def machine() -> str:
    """All that machine code depends on, apart from its source. Computers may share a home."""
    features = ""
    with suppress(RuntimeError):  # LLVM cannot list them on some processors
        features = binding.get_host_cpu_features().flatten()
    processor = binding.get_process_triple(), binding.get_host_cpu_name(), features
    tools = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__
    settings = (getattr(numba.config, name, None) for name in _NUMBA_SETTINGS)
    return short_hash(*processor, *tools, *settings)


@cache
def cache_folder(module: str) -> Path | None:
    """A module's cache folder, named after the machine, the module and all that it imports."""
    if source_of(module) is None:
        return None
    versions = cache_root() / "kernels" / module.rpartition(".")[2][:_LONGEST_NAME]
    folder = versions / short_hash(machine(), module, source_digest(module))
    # A prepared folder that cannot be written to is still read.
    with suppress(OSError):
        if not folder.is_dir():
            folder.mkdir(parents=True, exist_ok=True)
            _remove_unused(versions)
        os.utime(folder)
    return folder if os.path.isdir(folder) else None


def _remove_unused(versions: Path) -> None:
    for folder in versions.iterdir():
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _UNUSED_SECONDS:
                shutil.rmtree(folder)


class KernelFiles:
    """One kernel's cache, with a file for each signature. It has the methods that numba calls."""

    def __init__(self, folder: Path, function: Callable[..., Any]) -> None:
        self.cache_path, self._function = folder, function

    def holds(self, signature: object) -> bool:
        return os.path.exists(self._path(signature))

    def load_overload(self, signature: object, context: Any) -> Any:
        context.refresh()
        with suppress(Exception):
            content = self._path(signature).read_bytes()
            checksum, payload = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            # Damaged machine code would not raise an error, but crash.
            if hashlib.sha256(payload).digest() == checksum:
                return CompileResult._rebuild(context, *pickle.loads(payload))
        return None

    def save_overload(self, signature: object, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:
            return  # it holds addresses in this process
        payload = dumps(compiled._reduce())
        unfinished = self.cache_path / f"{os.urandom(8).hex()}.part"
        with suppress(OSError):
            try:
                self.cache_path.mkdir(parents=True, exist_ok=True)
                unfinished.write_bytes(hashlib.sha256(payload).digest() + payload)
                unfinished.replace(self._path(signature))
            finally:
                unfinished.unlink(missing_ok=True)

    def _path(self, signature: object) -> Path:
        name = self._function.__name__
        key = short_hash(self._function.__qualname__, signature)
        return self.cache_path / f"{name[:_LONGEST_NAME]}-{key}.kernel"
