"""How our numba code is compiled and cached.

Compiled code allocates nothing: its arrays are made in Python and passed in. That lets numba's
reference counting be switched off, which otherwise costs more than a short cycle does.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

import numba

from coloring_ants.support.compiling.cache import KernelFiles, cache_folder
from coloring_ants.support.compiling.lean_compiler import LeanCompiler, ignore_constants
from coloring_ants.support.compiling.overhead import work_clock
from coloring_ants.support.compiling.standby import stand_in

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {
    "nogil": True,
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "pipeline_class": LeanCompiler,
}


def kernel(function: Function) -> Function:
    """Compile a function that Python or other compiled code may call, and cache it on disk."""
    dispatcher: Any = numba.njit(**_OPTIONS)(function)
    folder = cache_folder(function.__module__)
    files = KernelFiles(folder, function) if folder else None
    # NUMBA_DISABLE_JIT leaves the plain function.
    if not hasattr(dispatcher, "_compile_for_args"):
        return function
    compile_for = dispatcher._compile_for_args

    def load(*arguments: Any) -> Any:
        with work_clock.stopped():
            return compile_for(*arguments)

    def is_cached(arguments: tuple[Any, ...]) -> bool:
        return files is not None and files.holds(tuple(map(dispatcher.typeof_pyval, arguments)))

    def choose(*arguments: Any) -> Any:
        """numba asks this what to call, as long as it has no code for such arguments."""
        compiled = partial(load, *arguments)
        return stand_in(function, partial(is_cached, arguments), compiled) or compiled()

    dispatcher._cache = files or dispatcher._cache
    dispatcher._compile_for_args = choose
    return cast(Function, dispatcher)


def inlined(function: Function) -> Function:
    """Compile a function into its callers. Python cannot call it."""
    compiled = numba.njit(**_OPTIONS, forceinline=True, no_cpython_wrapper=True)(function)
    ignore_constants(compiled)
    return cast(Function, compiled)
