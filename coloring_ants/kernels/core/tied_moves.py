"""Counts the equally good moves in rows of bytes, 64 at a time, and finds the drawn one."""

import numpy as np
from numpy import uint64

from coloring_ants.kernels.core.bit_sets import bit_count
from coloring_ants.kernels.core.byte_vectors import (
    VECTOR_BYTES,
    equal_bits,
    load,
    lowest_bit,
    splat,
)
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined

_ONE = uint64(1)


@inlined
def count_ties(costs: Array, rows: int, chunks: int, best: int, ties_before: Array) -> int:
    """How many costs equal `best`, in rows of so many chunks. It fills `ties_before`."""
    wanted, tied = splat(best), 0
    for chunk in range(rows * chunks):
        ties_before[chunk] = tied
        tied += bit_count(equal_bits(load(costs, chunk * VECTOR_BYTES), wanted))
    return tied


@inlined
def drawn_tie(
    costs: Array, rows: int, chunks: int, best: int, ties_before: Array, drawn: int
) -> tuple[np.uint32, int]:
    """The row and the column of the tie that has `drawn` others before it."""
    holder = np.int32(-1)
    for chunk in range(rows * chunks):
        holder = np.int32(holder + (ties_before[chunk] <= np.int32(drawn)))
    ties = equal_bits(load(costs, holder * VECTOR_BYTES), splat(best))
    for _ in range(drawn - ties_before[uint64(holder)]):
        ties &= ties - _ONE
    row, part = np.uint32(holder), np.uint32(0)
    if chunks > 1:
        row, part = np.uint32(row // np.uint32(chunks)), np.uint32(row % np.uint32(chunks))
    return row, part * VECTOR_BYTES + lowest_bit(ties)
