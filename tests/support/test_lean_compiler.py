"""The shorter way through numba's compiler."""

import gc

import numba
import numpy as np
import pytest

from coloring_ants.support import jit
from coloring_ants.support.compiling import lean_compiler
from coloring_ants.support.jit import inlined, kernel


def nested_functions():
    @inlined
    def twice(number):
        return 2 * number

    @inlined
    def odd(number):
        return twice(number) + 1

    def total(number):
        return odd(number) + odd(3) + twice(4)

    return twice, total


@pytest.mark.parametrize("compiled", [kernel, numba.njit])
def test_any_caller_reaches_inlined_functions_at_every_depth(compiled):
    twice, total = nested_functions()
    assert compiled(total)(10) == 36
    (only,) = twice.overloads.values()
    assert isinstance(only.library, lean_compiler._InlinedLibrary)
    assert gc.isenabled()


def test_a_large_kernel_is_linked_after_its_caller_is_optimized(monkeypatch):
    monkeypatch.setattr(lean_compiler, "_LARGE_BLOCKS", 0)

    @kernel
    def set_first(array):
        array[0] = 7

    @kernel
    def caller(array):
        set_first(array)
        return array[0] + 1

    assert caller(np.zeros(1, np.int64)) == 8
    (result,) = caller.overloads.values()
    assert set_first.twin.overloads[result.signature.args].library in result.library._large


def test_an_inlined_function_can_print(capsys):
    @inlined
    def show(number):
        print("at", number)

    @kernel
    def caller(number):
        show(number)

    caller(5)
    assert capsys.readouterr().out == "at 5\n"


def test_a_kernel_that_only_kernels_call_is_cached_without_machine_code(
    monkeypatch, tmp_path, capsys
):
    def show(number):
        print("at", number)
        return number + 1

    monkeypatch.setattr(jit, "cache_folder", lambda _: tmp_path)
    callees = [kernel(show), kernel(show)]
    monkeypatch.setattr(jit, "cache_folder", lambda _: None)
    for callee in callees:
        assert kernel(lambda number: 2 * callee(number))(5) == 12  # noqa: B023
        (result,) = callee.twin.overloads.values()
        assert not result.library.codegen._engine.is_symbol_defined(
            result.fndesc.llvm_cpython_wrapper_name
        )
    assert [bool(callee.twin.stats.cache_hits) for callee in callees] == [False, True]
    assert callees[1](7) == 8
    assert capsys.readouterr().out == "at 5\nat 5\nat 7\n"


def test_a_kernel_from_the_cache_still_serves_compiled_callers(monkeypatch, tmp_path):
    def total(count):
        return count * (count - 1) // 2

    monkeypatch.setattr(jit, "cache_folder", lambda _: tmp_path)
    compiled, loaded = kernel(total), kernel(total)
    assert compiled(4) == loaded(4) == 6
    assert loaded.stats.cache_hits and not loaded.stats.cache_misses
    assert numba.njit(lambda count: 2 * loaded(count))(5) == 20
