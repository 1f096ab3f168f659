"""The smallest shared steps."""

from typing import Any

from numba import njit, types
from numba.extending import intrinsic

from coloring_ants.graph.model import Adjacency
from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.interpreter import in_python
from coloring_ants.support.jit import inlined

UNCOLORED = -1


@inlined
def degree_of(graph: Adjacency, vertex: int) -> int:
    return graph.start[vertex + 1] - graph.start[vertex]


# Pasted in before typing: without reference counts, a compiled function cannot return a slice.
@njit(inline="always")
def neighbors_of(graph: Adjacency, vertex: int) -> Array:
    return graph.neighbors[graph.start[vertex] : graph.start[vertex + 1]]


@inlined
def copy_into(target: Array, source: Array) -> None:
    """`target[:] = source`, without the temporary array that numba would want for it."""
    for index in range(len(source)):
        target[index] = source[index]


@in_python(lambda flag: flag[0] != 0)
@intrinsic
def halted(_: Any, flag: Any) -> Any:
    """Whether another thread has set `flag[0]`. The load is atomic, so no loop hoists it."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(flag)(context, builder, arguments[0]).data
        value = builder.load_atomic(data, "monotonic", 1, typ=context.get_data_type(flag.dtype))
        return builder.icmp_unsigned("!=", value, value.type(0))

    return types.boolean(flag), build
