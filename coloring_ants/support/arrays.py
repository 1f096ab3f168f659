"""The plain data that compiled code works on."""

from functools import cache
from operator import itemgetter
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

Array: TypeAlias = NDArray[Any]
Record: TypeAlias = Any


def record(**fields: float) -> Record:
    """Named numbers that Python and compiled code both read and write as attributes.

    A field is a float64 if its first value is a float, and else an int64.
    """
    layout = [(name, "f8" if isinstance(value, float) else "i8") for name, value in fields.items()]
    return np.array([tuple(fields.values())], dtype=_record_type(*layout))[0]


@cache
def _record_type(*layout: tuple[str, str]) -> np.dtype[Any]:
    """Made once for each layout. Its properties are several times faster than np.record's."""
    properties = {name: _field(name) for name, _ in layout}
    scalar = type("Record", (np.void,), {"__slots__": (), **properties})
    return np.dtype((scalar, list(layout)), align=True)


def _field(name: str) -> property:
    def write(fields: Record, value: float) -> None:
        fields[name] = value

    return property(itemgetter(name), write)


def unshared(length: int, kind: DTypeLike) -> Array:
    """Zeros followed by two spare cache lines, so that threads' scratch arrays lie apart."""
    return np.zeros(length + 128 // np.dtype(kind).itemsize, kind)[:length]


def parts(state: Any) -> list[Array]:
    """Writable views of every array and record in nested tuples, in a fixed order."""
    if isinstance(state, tuple):
        return [part for member in state for part in parts(member)]
    if isinstance(state, np.void):
        return [np.asarray(state.base)]
    if isinstance(state, np.ndarray):
        return [state]
    raise TypeError(f"State holds arrays, records and tuples of them, not {type(state).__name__}.")
