"""Fills numba's cache from another process.

Compiling holds the interpreter's lock and cannot be interrupted. Done apart, it leaves the window
free to answer, and to close.
"""

import atexit
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from coloring_ants.algorithms import registry
from coloring_ants.algorithms.plugins.declaration import declare, stand_in
from coloring_ants.engine import launch
from coloring_ants.support.files import PACKAGE
from coloring_ants.support.jit import cache_folder
from coloring_ants.support.source_hash import source_digest

_POLL_SECONDS = 0.02
_CHILD = (
    "import importlib, sys; sys.path.append(sys.argv[1]); "
    "importlib.import_module(sys.argv[2]).precompile(*sys.argv[3:])"
)


def precompile(algorithm: str) -> None:
    """This process has no plugins. They all share their kernels, so a stand-in does for them."""
    built_in = registry.is_built_in(algorithm)
    launch.precompile(registry.find(algorithm) if built_in else declare(algorithm, stand_in))


def algorithm_is_compiled(name: str) -> bool:
    marker = _algorithm_marker(name)
    return marker is None or marker.exists()


def compile_algorithm(name: str, cancelled: Callable[[], bool]) -> None:
    _compile_apart(_algorithm_marker(name), [__name__, name], cancelled)


def compile_module(module: str) -> None:
    """Compile the kernels that the module's `precompile` calls."""
    folder = cache_folder(module)
    _compile_apart(folder and folder / "compiled", [module], lambda: False)


def _algorithm_marker(name: str) -> Path | None:
    folder = cache_folder(registry.module_of(name))
    return folder and folder / f"compiled-{source_digest(launch.__name__)}"


def _compile_apart(marker: Path | None, words: list[str], cancelled: Callable[[], bool]) -> None:
    """If this fails, the caller's own first call compiles, and meets any error itself."""
    if marker is None or marker.exists():
        return
    command = [sys.executable, "-P", "-c", _CHILD, str(PACKAGE.parent), *words]
    quiet = subprocess.DEVNULL
    with (
        suppress(OSError),
        subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet) as child,
    ):
        atexit.register(child.kill)
        while child.poll() is None and not cancelled():
            with suppress(subprocess.TimeoutExpired):
                child.wait(_POLL_SECONDS)
        child.kill()
        atexit.unregister(child.kill)
        if child.returncode == 0:
            marker.touch()
