"""The shorter way through numba's compiler, and the way back to its own."""

import gc

import numba
import numpy as np
import pytest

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
    assert set_first.overloads[result.signature.args].library in result.library._large


def test_an_inlined_function_can_print(capsys):
    @inlined
    def show(number):
        print("at", number)

    @kernel
    def caller(number):
        show(number)

    caller(5)
    assert capsys.readouterr().out == "at 5\n"


@pytest.mark.parametrize("part", ["_Library", "_QuickFlags"])
def test_numba_compiles_in_its_own_way_when_a_part_is_missing(monkeypatch, part):
    monkeypatch.setattr(lean_compiler, part, object)
    twice, total = nested_functions()
    assert kernel(total)(10) == 36
    (only,) = twice.overloads.values()
    assert not isinstance(only.library, lean_compiler._InlinedLibrary)
