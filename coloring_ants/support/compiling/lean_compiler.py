"""numba's compiler, without the work that our kernels do not need.

numba optimizes every function and makes machine code of it, and does both again in each caller, at
every depth. Here an inlined function is only kept for its callers, and a large kernel is optimized
only once. That takes parts of numba which are not public. Where one is missing, numba's own way is
used, which takes longer and gives the same results.
"""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from typing import Any, TypeVar

from numba import types
from numba.core import codegen, compiler

Function = TypeVar("Function", bound=Callable[..., Any])

_SELDOM_CALLED: set[Callable[..., Any]] = set()
# LLVM would not inline a kernel with so many basic blocks, so its callers need not see into it.
_LARGE_BLOCKS = 100
_WRAPPER_PREFIX = "_ZN7cpython"  # of the function that unpacks Python's arguments

_Library: Any = getattr(codegen, "JITCodeLibrary", object)
_Flags: Any = getattr(compiler, "Flags", object)
_NEEDED = (
    "_get_module_for_linking",
    "_optimize_final_module",
    "_optimize_functions",
    "add_ir_module",
    "add_linking_library",
    "finalize",
)


class _LeanLibrary(_Library):
    """The code of one function, and the libraries of those that it calls."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.callees: list[Any] = []

    def add_linking_library(self, library: Any) -> None:
        self.callees.append(library)

    def link_inlined(self, module: Any) -> list[Any]:
        """Link in the inlined callees at every depth. Gives the other callees."""
        others = []
        for library in _callers_first(self):
            if isinstance(library, _InlinedLibrary):
                module.link_in(library.own_module(), preserve=True)
            else:
                others.append(library)
        return others


class _InlinedLibrary(_LeanLibrary):
    """Never runs by itself, so it is not optimized as a whole, nor made into machine code."""

    environment: Any

    def finalize(self) -> None:
        self._finalized = True

    def own_module(self) -> Any:
        return super()._get_module_for_linking()

    def _get_module_for_linking(self) -> Any:
        """For a caller that numba compiles in its own way, and that wants all in one piece."""
        module = self.own_module().clone()
        for library in self.link_inlined(module):
            module.link_in(library._get_module_for_linking(), preserve=True)
        return module


class _KernelLibrary(_LeanLibrary):
    """Links each of its callees once, and the large ones only after it has been optimized."""

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if function.name.startswith(_WRAPPER_PREFIX):
                # It is long, and its time goes into its calls to Python.
                function.attributes.add("noinline")
                function.attributes.add("optnone")
        super().add_ir_module(module)

    def _optimize_functions(self, module: Any) -> None:
        if not any(function.name.startswith(_WRAPPER_PREFIX) for function in module.functions):
            super()._optimize_functions(module)

    def finalize(self) -> None:
        self._large = []
        for library in self.link_inlined(self._final_module):
            if _is_large(library):
                self._large.append(library)
            else:
                _Library.add_linking_library(self, library)
        super().finalize()
        self._set_environments()

    def _optimize_final_module(self) -> None:
        super()._optimize_final_module()
        for library in self._large:
            self._final_module.link_in(library._get_module_for_linking(), preserve=True)

    def _set_environments(self) -> None:
        """A `print` in an inlined function needs them."""
        names = {variable.name for variable in self._final_module.global_variables}
        for library in _callers_first(self):
            if isinstance(library, _InlinedLibrary) and library.environment.env_name in names:
                self.codegen.set_env(library.environment.env_name, library.environment)


def _callers_first(caller: _LeanLibrary) -> list[Any]:
    """Its callees, and those of the inlined ones. The linker takes only what is called by then."""
    ordered: dict[Any, None] = {}

    def visit(library: Any) -> None:
        if library not in ordered:
            for callee in library.callees if isinstance(library, _InlinedLibrary) else ():
                visit(callee)
            ordered[library] = None

    for callee in caller.callees:
        visit(callee)
    return list(reversed(ordered))


def _is_large(library: Any) -> bool:
    functions = library._get_module_for_linking().functions
    blocks = (
        block
        for function in functions
        if not function.name.startswith(_WRAPPER_PREFIX)
        for block in function.blocks
    )
    return any(True for _ in islice(blocks, _LARGE_BLOCKS, None))


class _QuickFlags(_Flags):
    """numba compares its options for each operator that it types, reading them one by one."""

    def values(self) -> dict[str, Any]:
        return {**_default_flags(), **self._values}


@cache
def _default_flags() -> Any:
    return _Flags().values()


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """The compiler makes millions of objects, which Python would look through again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class LeanCompiler(compiler.Compiler):
    """The `pipeline_class` of kernels and inlined functions."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._arguments = arguments

    def compile_extra(self, function: Any) -> Any:
        with _no_garbage_collection():
            if all(hasattr(_Library, name) for name in _NEEDED):
                try:
                    return self._compile_leanly(function)
                except (AttributeError, TypeError):
                    pass  # numba has changed inside; an error in the function itself comes again
            return compiler.Compiler(*self._arguments).compile_extra(function)

    def _compile_leanly(self, function: Any) -> Any:
        state = self.state
        inlined = state.flags.no_cpython_wrapper
        kind = _InlinedLibrary if inlined else _KernelLibrary
        state.library = library = kind(state.targetctx.codegen(), function.__qualname__)
        library.enable_object_caching()
        state.flags = _QuickFlags(state.flags)
        state.flags.no_compile = inlined
        if function in _SELDOM_CALLED:
            state.flags.forceinline = False
        result = super().compile_extra(function)
        if inlined:
            library.environment = result.environment
            # numba files a function under its entry point, which nothing will call. Any built-in
            # method of a new object will do.
            result = result._replace(entry_point={}.update)
            state.targetctx.insert_user_function(result.entry_point, result.fndesc, [library])
        return result


def seldom_called(function: Function) -> Function:
    """Put under `@kernel` to keep it a call, which numba would paste into an inlined caller."""
    _SELDOM_CALLED.add(function)
    return function


def ignore_constants(dispatcher: Any) -> None:
    """Compile once for all integers, where numba would compile again for each constant argument."""
    template_for = getattr(dispatcher, "get_call_template", None)
    if template_for is not None:
        dispatcher.get_call_template = lambda arguments, keywords: template_for(
            tuple(map(types.unliteral, arguments)),
            {name: types.unliteral(kind) for name, kind in dict(keywords).items()},
        )
