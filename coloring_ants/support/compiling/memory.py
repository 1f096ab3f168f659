"""A kernel's arrays and records as the interpreter sees them, with a way to undo its writes."""

import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from coloring_ants.support.arrays import Array, Record
from coloring_ants.support.compiling.numbers import CASTS, plain_type

_WRITES_BETWEEN_LOOKS = 500
_POLL_SECONDS = 0.05


class Call:
    """What one call of a kernel has written. `poll` is called now and then, and may raise."""

    def __init__(self, poll: Callable[[], None]) -> None:
        self._poll, self._next_poll = poll, time.perf_counter() + _POLL_SECONDS
        self._countdown = _WRITES_BETWEEN_LOOKS
        self._originals: dict[int, tuple[Array, Array]] = {}

    def before_writing(self, whole: Array) -> None:
        if id(whole) not in self._originals:
            self._originals[id(whole)] = whole, whole.copy()
        self._countdown -= 1
        if not self._countdown:
            self._countdown = _WRITES_BETWEEN_LOOKS
            if time.perf_counter() > self._next_poll:
                self._poll()
                self._next_poll = time.perf_counter() + _POLL_SECONDS

    def undo(self) -> None:
        """The earliest copies go back last, since arrays may overlap."""
        for whole, original in reversed(self._originals.values()):
            whole[...] = original

    def seen(self, value: Any) -> Any:
        """An argument, as the interpreted kernel gets it."""
        if isinstance(value, np.ndarray):
            return Elements(value, value, self)
        if isinstance(value, np.void):
            return Fields(value, np.asarray(value.base), self)
        if isinstance(value, np.generic):
            return plain_type(value.dtype)(value)
        if isinstance(value, tuple):
            return getattr(value, "_make", tuple)(map(self.seen, value))
        return value


class Elements:
    """An array whose elements are plain numbers. It is a part of `whole`, or all of it."""

    __slots__ = "_call", "_plain", "_whole", "array"

    def __init__(self, array: Array, whole: Array, call: Call, plain: type | None = None) -> None:
        self.array, self._whole, self._call = array, whole, call
        self._plain = plain or plain_type(array.dtype)

    def __repr__(self) -> str:
        return repr(self.array)

    def __len__(self) -> int:
        return len(self.array)

    def __iter__(self) -> Iterator[Any]:
        if self.array.ndim == 1:
            return map(self._plain, self.array)
        return map(self.__getitem__, range(len(self.array)))

    def __getitem__(self, index: Any) -> Any:
        item = self.array[index]
        if type(item) is np.ndarray:
            return Elements(item, self._whole, self._call, self._plain)
        return self._plain(item)

    def __setitem__(self, index: Any, value: Any) -> None:
        self._call.before_writing(self._whole)
        try:
            self.array[index] = value
        except OverflowError:
            self.array[index] = CASTS[self.array.dtype.type](value)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.array.shape

    @property
    def size(self) -> int:
        return self.array.size

    def sum(self) -> Any:
        """From left to right, where NumPy would add in pairs and round otherwise."""
        total = self._plain()
        for element in self:
            total += element
        return total


class Fields:
    """A record whose fields are plain numbers, even one named like an attribute of NumPy's."""

    __slots__ = "_call", "_record", "_whole"

    def __init__(self, record: Record, whole: Array, call: Call) -> None:
        for name, value in ("_record", record), ("_whole", whole), ("_call", call):
            object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        return repr({name: getattr(self, name) for name in self._record.dtype.names})

    def __getattr__(self, name: str) -> Any:
        field = np.void.__getitem__(self._record, name)
        return float(field) if type(field) is np.float64 else int(field)

    def __setattr__(self, name: str, value: Any) -> None:
        self._call.before_writing(self._whole)
        np.void.__setitem__(self._record, name, value)
