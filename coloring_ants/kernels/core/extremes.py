"""`max` and `min` for floats that are never NaN, which lets a loop of them run on vectors."""

from typing import Any

from numba import types
from numba.extending import intrinsic

from coloring_ants.support.compiling.interpreter import in_python

_FLAGS = ("nnan", "nsz")


def _choice(comparison: str) -> Any:
    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first_wins = builder.fcmp_ordered(comparison, *values, flags=_FLAGS)
        return builder.select(first_wins, *values, flags=_FLAGS)

    return types.float64(types.float64, types.float64), build


@in_python(lambda first, second: float(max(second, first)))
@intrinsic
def larger(_: Any, first: Any, second: Any) -> Any:
    return _choice(">")


@in_python(lambda first, second: float(min(second, first)))
@intrinsic
def smaller(_: Any, first: Any, second: Any) -> Any:
    return _choice("<")
