"""Runs a kernel's own Python code, with the results that its compiled code would give."""

import dis
from collections.abc import Callable
from functools import cache
from types import FunctionType, ModuleType
from typing import Any, TypeVar

import numpy as np

from coloring_ants.support.compiling.memory import Call
from coloring_ants.support.compiling.numbers import CASTS, Single, Unsigned

Intrinsic = TypeVar("Intrinsic")

_twins: dict[int, Callable[..., Any]] = {}


def in_python(twin: Callable[..., Any]) -> Callable[[Intrinsic], Intrinsic]:
    """Give an intrinsic, which is LLVM code, the function that the interpreter calls for it."""

    def declare(intrinsic: Intrinsic) -> Intrinsic:
        _twins[id(intrinsic)] = twin
        return intrinsic

    return declare


def interpret(function: Callable[..., Any], arguments: tuple[Any, ...], call: Call) -> Any:
    """Call the Python function of a kernel. `call` can then undo what it wrote."""
    return _outside(_interpreted(function)(*map(call.seen, arguments)))


def _outside(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_outside, value))
    return (
        int(value) if type(value) is Unsigned else float(value) if type(value) is Single else value
    )


@cache
def _interpreted(function: Any) -> Callable[..., Any]:
    """The same code with other globals, so that a debugger stops at its breakpoints."""
    theirs = function.__globals__
    names = {step.argval for step in dis.get_instructions(function) if step.opname == "LOAD_GLOBAL"}
    ours = {name: _inside(theirs[name]) for name in names & theirs.keys()}
    ours["__name__"] = theirs["__name__"]
    return FunctionType(function.__code__, ours, None, function.__defaults__, function.__closure__)


def _inside(value: Any) -> Any:
    """What a global name means in an interpreted kernel."""
    if isinstance(value, ModuleType):
        return _Module(value)
    if hasattr(value, "py_func"):
        return _interpreted(value.py_func)
    if isinstance(value, type) and issubclass(value, np.generic):
        return CASTS[value]
    return _twins.get(id(value)) or Call(lambda: None).seen(value)


class _Module:
    def __init__(self, module: ModuleType) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        setattr(self, name, value := _inside(getattr(self._module, name)))
        return value
