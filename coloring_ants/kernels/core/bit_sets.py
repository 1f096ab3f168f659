"""Sets of vertices as bits, 64 to a word."""

from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.interpreter import in_python
from coloring_ants.support.jit import inlined


def words_for(vertices: int) -> int:
    return (vertices + 63) // 64


def bit_sets(members: Array) -> Array:
    """A set for each row of truth values."""
    packed = np.packbits(members, axis=1, bitorder="little")
    padding = 8 * words_for(members.shape[1]) - packed.shape[1]
    return np.pad(packed, ((0, 0), (0, padding))).view("<u8")


def neighbor_sets(graph: Graph) -> Array:
    """A row for each vertex: the set of its neighbors."""
    return bit_sets(graph.matrix)


@in_python(int.bit_count)
@intrinsic
def bit_count(_: Any, word: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), build


@inlined
def _word_and_bit(vertex: int) -> tuple[np.uint64, np.uint64]:
    return np.uint64(vertex) >> np.uint64(6), np.uint64(1) << (np.uint64(vertex) & np.uint64(63))


@inlined
def holds(members: Array, vertex: int) -> bool:
    word, bit = _word_and_bit(vertex)
    return members[word] & bit != 0


@inlined
def include(members: Array, vertex: int) -> None:
    word, bit = _word_and_bit(vertex)
    members[word] |= bit


@inlined
def exclude(members: Array, vertex: int) -> None:
    word, bit = _word_and_bit(vertex)
    members[word] &= ~bit


@inlined
def count_common(first: Array, second: Array) -> int:
    common = 0
    for word in range(len(first)):
        common += bit_count(first[word] & second[word])
    return common
