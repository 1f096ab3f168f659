"""numba's compiler, without the work that our kernels do not need.

numba optimizes every function and makes machine code of it, and does both again in each caller, at
every depth. Here only what Python calls becomes machine code, an inlined function is only kept for
its callers, and a large kernel is optimized only once. That takes parts of numba which are not
public, and which `private_parts` lists.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from typing import Any

from llvmlite import binding
from numba.core import codegen, compiler
from numba.core.environment import lookup_environment

# LLVM would not inline a kernel with so many basic blocks, so its callers need not see into it.
_LARGE_BLOCKS = 100
_WRAPPER_PREFIX = "_ZN7cpython"  # of the function that unpacks Python's arguments

_Library: Any = codegen.JITCodeLibrary
_Flags: Any = compiler.Flags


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

    def _optimize_final_module(self) -> None:
        super()._optimize_final_module()
        for library in self._large:
            self._final_module.link_in(library._get_module_for_linking(), preserve=True)

    def _finalize_final_module(self) -> None:
        super()._finalize_final_module()
        # A `print` in a callee needs that function's environment.
        for variable in self._final_module.global_variables:
            if (environment := lookup_environment(variable.name)) is not None:
                self.codegen.set_env(variable.name, environment)

    def serialize_using_object_code(self) -> Any:
        """Other kernels link its twin. So of LLVM's code, which loads slowly, only names stay."""
        name, kind, (machine_code, _) = super().serialize_using_object_code()
        defined = (each.name for each in self._final_module.functions if not each.is_declaration)
        names = binding.parse_assembly("".join(f'@"{each}" = global i8 0\n' for each in defined))
        return name, kind, (machine_code, names.as_bitcode())


class _CalleeLibrary(_KernelLibrary):
    """A kernel as other kernels call it. It is optimized and cached, but only as LLVM's code."""

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True

    def serialize_using_object_code(self) -> Any:
        return self._final_module.as_bitcode()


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


class KernelCompiler(compiler.Compiler):
    """The `pipeline_class` of a kernel that Python calls."""

    library_class: Any = _KernelLibrary

    @_no_garbage_collection()
    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.library = self.library_class(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        state.flags = _QuickFlags(state.flags)
        state.flags.no_compile = state.flags.no_cpython_wrapper
        if hasattr(function, "seldom_called"):
            state.flags.forceinline = False
        result = super().compile_extra(function)
        if state.flags.no_compile:
            result = result._replace(entry_point=_unused_entry_point())
            state.targetctx.insert_user_function(result.entry_point, result.fndesc, [state.library])
        return result

    @staticmethod
    def rebuild(context: Any, *cached: Any) -> Any:
        return compiler.CompileResult._rebuild(context, *cached)


class InlinedCompiler(KernelCompiler):
    library_class = _InlinedLibrary


class CalleeCompiler(KernelCompiler):
    library_class = _CalleeLibrary

    @staticmethod
    def rebuild(context: Any, *cached: Any) -> Any:
        bitcode, description, environment, signature, *_, environments = cached
        library = _CalleeLibrary(context.codegen(), description.qualname)
        library._final_module, library._finalized = binding.parse_bitcode(bitcode), True
        return compiler.compile_result(
            entry_point=_unused_entry_point(),
            library=library,
            fndesc=description,
            signature=signature,
            environment=environment,
            referenced_envs=environments,
            objectmode=False,
        )


def _unused_entry_point() -> Any:
    """numba files a function under its entry point. Any built-in method of a new object will do."""
    return {}.update
