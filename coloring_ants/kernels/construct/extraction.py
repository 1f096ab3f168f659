"""Colors a dense graph by taking out one large independent set after another.

Each set comes from a tabu search that adds a vertex with no neighbor in the set, or else swaps in
one with a single neighbor there. A planted coloring's classes are larger than chance allows, so
this finds them long before a search on whole colorings does.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from coloring_ants.kernels.core.basics import UNCOLORED, copy_into, halted
from coloring_ants.kernels.core.bit_sets import bit_count, exclude, holds, include, words_for
from coloring_ants.kernels.core.byte_vectors import (
    VECTOR_BYTES,
    aligned_bytes,
    equal_bits,
    load,
    lowest_bit,
    minus,
    ones_at,
    plus,
    splat,
    store,
)
from coloring_ants.kernels.core.randomness import below
from coloring_ants.support.arrays import Array, Record, record, unshared
from coloring_ants.support.jit import inlined, kernel

_LARGEST_SET = 250  # so that a byte can count a vertex's neighbors in it
_TENURE = 7
_STEPS_BETWEEN_KICKS = 256


class Extraction(NamedTuple):
    """All of it is state."""

    tally: Record
    colors: Array
    degrees: Array  # among the uncolored vertices
    counts: Array  # each vertex's neighbors in the set
    open: Array  # bits: uncolored, outside the set, and not tabu
    choices: Array  # scratch bits
    members: Array
    largest: Array
    resting: Array  # a ring of the tabu vertices
    rng: Array


def new_extraction(vertices: int, rng: Array) -> Extraction:
    words = words_for(vertices)
    return Extraction(
        record(effort=0, used=0, left=0, size=0, largest=0, score=0, due=0, steps=0),
        unshared(vertices, np.int32),
        unshared(vertices, np.int32),
        aligned_bytes(words * VECTOR_BYTES),
        unshared(words, np.uint64),
        unshared(words, np.uint64),
        unshared(_LARGEST_SET + 1, np.int32),
        unshared(_LARGEST_SET + 1, np.int32),
        unshared(_TENURE, np.int32),
        rng,
    )


@inlined
def _open_class(state: Extraction) -> None:
    tally = state.tally
    state.counts[:] = 0
    state.open[:] = 0
    state.resting[:] = -1
    for vertex in range(len(state.colors)):
        if state.colors[vertex] == UNCOLORED:
            include(state.open, vertex)
    tally.size = tally.largest = tally.score = 0
    # The fewer vertices are left, the sooner their largest set is found.
    share = tally.left / len(state.colors)
    tally.due = tally.steps + 2 * _LARGEST_SET + int(tally.effort * share * share)


@kernel
def begin_extraction(state: Extraction, degrees: Array, effort: int) -> None:
    """`effort` is about the number of steps for the first class."""
    state.colors[:] = UNCOLORED
    copy_into(state.degrees, degrees)
    state.tally.effort, state.tally.used, state.tally.left = effort, 0, len(degrees)
    _open_class(state)


@inlined
def _draw(state: Extraction, count: int) -> int:
    drawn, word = below(state.rng, count), 0
    while drawn >= bit_count(state.choices[word]):
        drawn, word = drawn - bit_count(state.choices[word]), word + 1
    bits = state.choices[word]
    for _ in range(drawn):
        bits &= bits - uint64(1)
    return 64 * word + lowest_bit(bits)


@inlined
def _choose(state: Extraction) -> int:
    """An open vertex with no neighbor in the set, else one, else any; −1 if none is open."""
    kick = state.tally.steps % _STEPS_BETWEEN_KICKS == 0
    for neighbors in range(3):
        count = 0
        for word in range(len(state.open)):
            fitting = equal_bits(load(state.counts, word * VECTOR_BYTES), splat(neighbors))
            state.choices[word] = state.open[word] & fitting if neighbors < 2 else state.open[word]
            count += bit_count(state.choices[word])
        if count and not (kick and neighbors == 1):
            return _draw(state, count)
    return -1


@inlined
def _step(neighbor_bits: Array, state: Extraction) -> None:
    tally, words, counts = state.tally, len(state.open), state.counts
    vertex, turn = _choose(state), tally.steps % _TENURE
    if state.resting[turn] >= 0:
        include(state.open, state.resting[turn])
    state.resting[turn] = -1
    if vertex < 0 or tally.size == _LARGEST_SET:
        return
    exclude(state.open, vertex)
    joined, place = neighbor_bits[vertex * words : (vertex + 1) * words], 0
    while counts[vertex]:
        member = state.members[place]
        if not holds(joined, member):
            place += 1
            continue
        tally.size -= 1
        state.members[place] = state.members[tally.size]
        for word in range(words):
            ones = ones_at(neighbor_bits[uint64(member * words + word)])
            store(counts, word * VECTOR_BYTES, minus(load(counts, word * VECTOR_BYTES), ones))
        if state.resting[turn] >= 0:
            include(state.open, state.resting[turn])
        state.resting[turn] = member
    for word in range(words):
        store(
            counts,
            word * VECTOR_BYTES,
            plus(load(counts, word * VECTOR_BYTES), ones_at(joined[word])),
        )
    state.members[tally.size] = vertex
    tally.size += 1


@inlined
def _keep_if_best(state: Extraction) -> None:
    """Of two sets of one size, the better takes more edges away with it."""
    tally = state.tally
    if tally.size >= tally.largest:
        score = tally.size << 32
        for place in range(tally.size):
            score += state.degrees[state.members[place]]
        if score > tally.score:
            tally.score, tally.largest = score, tally.size
            copy_into(state.largest, state.members[: tally.size])


@inlined
def _close_class(neighbor_bits: Array, state: Extraction) -> None:
    tally, words = state.tally, len(state.open)
    for vertex in state.largest[: tally.largest]:
        state.colors[vertex] = tally.used
        for word in range(words):
            bits = neighbor_bits[vertex * words + word]
            while bits:
                state.degrees[64 * word + lowest_bit(bits)] -= 1
                bits &= bits - uint64(1)
    tally.used += 1
    tally.left -= tally.largest
    _open_class(state)


@kernel
def extract(neighbor_bits: Array, state: Extraction, until: int, halt: Array) -> None:
    """Go on until no vertex is `left`, or `steps` has reached `until`."""
    tally = state.tally
    while tally.left and tally.steps < until and not halted(halt):
        _step(neighbor_bits, state)
        _keep_if_best(state)
        tally.steps += 1
        if tally.steps >= tally.due:
            _close_class(neighbor_bits, state)
