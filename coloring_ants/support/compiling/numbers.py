"""Numbers that behave in Python as they do in compiled code.

Python's own `int` stands for every whole number but uint64, and its `float` for float64. NumPy's
scalars would not do: they are slow, and mix types by other rules than numba's.
"""

import operator
import struct
from collections.abc import Callable
from typing import Any

import numpy as np

_WORD = 2**64 - 1
_SINGLE = struct.Struct("f")


class Unsigned(int):
    """A uint64. With another it wraps around, and with a plain `int` it gives an int64."""

    __slots__ = ()

    def __invert__(self) -> "Unsigned":
        return Unsigned(_WORD - int(self))

    def __neg__(self) -> "Unsigned":
        return Unsigned(-int(self) & _WORD)

    def __lshift__(self, places: int) -> "Unsigned":
        return Unsigned(int(self) << int(places) & _WORD)

    def __rshift__(self, places: int) -> "Unsigned":
        return Unsigned(int(self) >> int(places))


class Single(float):
    """A float32. With another it is rounded to one, and with anything else it gives a float64."""

    __slots__ = ()

    def __neg__(self) -> "Single":
        return Single(-float(self))

    def __abs__(self) -> "Single":
        return Single(abs(float(self)))


def to_unsigned(number: float) -> Unsigned:
    return Unsigned(int(number) & _WORD)


def to_single(number: float) -> Single:
    return Single(_SINGLE.unpack(_SINGLE.pack(number))[0])


def _wrapping(kind: type) -> Callable[[float], int]:
    low, mask = int(np.iinfo(kind).min), 2 ** np.iinfo(kind).bits - 1
    return lambda number: (int(number) - low & mask) + low


_WHOLE = np.int8, np.int16, np.int32, np.int64, np.uint8, np.uint16, np.uint32
# What calling each of NumPy's types does in compiled code.
CASTS: dict[type, Callable[[Any], Any]] = {kind: _wrapping(kind) for kind in _WHOLE} | {
    np.uint64: to_unsigned,
    np.float32: to_single,
    np.float64: float,
    np.bool_: bool,
}


def plain_type(kind: np.dtype[Any]) -> type:
    """The type that an element of an array takes in the interpreter."""
    special = {"u8": Unsigned, "f4": Single}.get(f"{kind.kind}{kind.itemsize}")
    return special or {"b": bool, "f": float}.get(kind.kind, int)


def _unsigned_operation(name: str) -> Callable[[Any, Any], Any]:
    apply, signed = getattr(int, name), CASTS[np.int64]

    def operate(self: Unsigned, other: Any) -> Any:
        result = apply(self, other)
        if type(other) is Unsigned:
            return Unsigned(result & _WORD)
        return result if result is NotImplemented else signed(result)

    return operate


def _single_operation(apply: Callable[[float, Any], float]) -> Callable[[Any, Any], float]:
    def operate(self: Single, other: Any) -> float:
        result = apply(float(self), float(other))
        return to_single(result) if type(other) is Single else result

    return operate


for _name in "add", "sub", "mul", "floordiv", "mod", "and", "or", "xor":
    for _method in f"__{_name}__", f"__r{_name}__":
        setattr(Unsigned, _method, _unsigned_operation(_method))
for _name in "add", "sub", "mul", "truediv":
    setattr(Single, f"__{_name}__", _single_operation(getattr(operator, _name)))
