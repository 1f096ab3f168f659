"""PartialCol's tables and its move.

A move changes one color's counts, so the tables have a row for each color. A choice reads the
uncolored vertices, so those also have a row of bytes each, which is rated 64 colors at a time.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import UNCOLORED, neighbors_of
from coloring_ants.kernels.core.bit_sets import bit_count, neighbor_sets, words_for
from coloring_ants.kernels.core.byte_vectors import (
    VECTOR_BYTES,
    aligned_bytes,
    both,
    either,
    equal_bits,
    full_unless_zero,
    least,
    least_before,
    lesser,
    load,
    lowest_bit,
    minus_capped,
    ones_at,
    plus,
    splat,
    store,
)
from coloring_ants.kernels.core.randomness import below, skip, wins_tie
from coloring_ants.kernels.core.tied_moves import count_ties, drawn_tie
from coloring_ants.kernels.search.color_classes import Classes, move, random_member, wide
from coloring_ants.support.arrays import Array, Record, record, unshared
from coloring_ants.support.jit import inlined, kernel

_CLOSED = 255
_MANY = _CLOSED - 1  # stands for this many neighbors or more
_FRESH_MOVES = 128  # a longer wait than a byte holds is read again before it runs out
_EPOCH = 1 << 30
_MOST_MATRIX_VERTICES = 2048
_ONE = uint64(1)


class SwapGraph(NamedTuple):
    """The graph as the kernels read it."""

    graph: Adjacency
    neighbor_bits: Array
    matrix: Array  # empty where the lists of neighbors are quicker


class Swaps(NamedTuple):
    """All of it is state. The coloring and its `Classes` are the caller's."""

    tally: Record  # see new_swaps
    counts: Array  # k × n: the neighbors of a vertex that have a color
    free_at: Array  # k × n: the move of this epoch from which a vertex may take a color again
    members: Array  # a set of bits for each color


class Rows(NamedTuple):
    """Scratch, with a row for each uncolored vertex. A kernel calls `gather_all` as it begins."""

    counts: Array
    waits: Array  # as they were one move ago
    costs: Array
    ties_before: Array  # for each vector of `costs`


def new_swap_graph(graph: Graph) -> SwapGraph:
    vertices = graph.vertex_count
    dense = vertices <= _MOST_MATRIX_VERTICES and graph.density >= 0.08
    matrix = (
        np.pad(graph.matrix, ((0, 0), (0, -vertices % 64))) if dense else np.zeros((0, 0), "u1")
    )
    return SwapGraph(graph.adjacency, neighbor_sets(graph), matrix)


def new_swaps(vertices: int, most_colors: int) -> Swaps:
    tally = record(
        colors=0,
        moves=0,
        epoch=0,  # the move at which it began
        column=0,  # the color of the last move
        tenure=0,
        reacted=0,  # the move at which the tenure was last changed
        lowest=0,  # uncolored vertices since then
        highest=0,
    )
    words = words_for(vertices)

    def table(kind: type) -> Array:
        cells = aligned_bytes(most_colors * words * 64 * np.dtype(kind).itemsize)
        return cells.view(kind).reshape(most_colors, -1)

    members = unshared(most_colors * words, np.uint64).reshape(most_colors, words)
    return Swaps(tally, table(np.uint16), table(np.int32), members)


def new_rows(vertices: int, most_colors: int) -> Rows:
    vectors = vertices * words_for(most_colors)
    counts, waits, costs = (aligned_bytes(vectors * VECTOR_BYTES) for _ in range(3))
    return Rows(counts, waits, costs, unshared(vectors, np.int32))


@kernel
def begin(
    graph: Adjacency, swaps: Swaps, classes: Classes, colors: Array, available: int, tenure: int
) -> None:
    """Start afresh, with nothing tabu, from a legal partial coloring."""
    swaps.counts[:], swaps.free_at[:], swaps.members[:] = 0, 0, 0
    for vertex in range(len(colors)):
        if colors[vertex] != UNCOLORED:
            swaps.members[colors[vertex], vertex >> 6] |= _ONE << uint64(vertex & 63)
            for neighbor in neighbors_of(graph, vertex):
                swaps.counts[colors[vertex], neighbor] += 1
    tally = swaps.tally
    tally.colors, tally.column, tally.tenure = available, 0, tenure
    tally.epoch = tally.reacted = tally.moves
    tally.lowest = tally.highest = classes.sizes[UNCOLORED]


@inlined
def wait_of(swaps: Swaps, vertex: int, color: int) -> int:
    """For how many moves this one is still tabu; 0 or less if it is not."""
    return swaps.free_at[uint64(color), uint64(vertex)] - (swaps.tally.moves - swaps.tally.epoch)


@inlined
def is_allowed(swaps: Swaps, vertex: int, color: int, at_record: bool) -> bool:
    """`at_record`: no fewer were ever uncolored, so a move that pushes none out sets a record."""
    return wait_of(swaps, vertex, color) <= 0 or (at_record and swaps.counts[color, vertex] == 0)


@inlined
def _width(swaps: Swaps) -> int:
    return (swaps.tally.colors + VECTOR_BYTES - 1) & -VECTOR_BYTES


@inlined
def _gather(swaps: Swaps, rows: Rows, classes: Classes, place: int) -> None:
    vertex, width = uint64(classes.members[UNCOLORED, uint64(place)]), _width(swaps)
    start, before = uint64(place * width), np.int32(swaps.tally.moves - swaps.tally.epoch - 1)
    store(rows.counts, (place + 1) * width - VECTOR_BYTES, splat(_CLOSED))
    for color in range(uint64(swaps.tally.colors)):
        rows.counts[start + color] = min(swaps.counts[color, vertex], _MANY)
        rows.waits[start + color] = min(max(swaps.free_at[color, vertex] - before, 0), _CLOSED)


@kernel
def gather_all(swaps: Swaps, rows: Rows, classes: Classes) -> None:
    tally = swaps.tally
    if tally.moves - tally.epoch >= _EPOCH:
        tally.epoch += _EPOCH
        for color in range(tally.colors):
            for vertex in range(swaps.free_at.shape[1]):
                swaps.free_at[color, vertex] = max(0, swaps.free_at[color, vertex] - _EPOCH)
    for place in range(classes.sizes[UNCOLORED]):
        _gather(swaps, rows, classes, place)


@inlined
def _price(swaps: Swaps, rows: Rows, classes: Classes, at_record: bool) -> int:
    """Bring the rows up to the last move, and fill in `costs`. Gives the least."""
    width, column, lowest = _width(swaps), swaps.tally.column, splat(_CLOSED)
    for first in range(0, width, VECTOR_BYTES):
        bit = uint64(uint64(column - first) < uint64(VECTOR_BYTES)) << uint64(column & 63)
        changed = full_unless_zero(ones_at(bit))
        for place in range(classes.sizes[UNCOLORED]):
            vertex, at = wide(classes.members[UNCOLORED, uint64(place)]), place * width + first
            count = splat(min(swaps.counts[uint64(column), uint64(vertex)], _MANY))
            wait = splat(min(max(wait_of(swaps, vertex, column), 0), _CLOSED))
            counts = either(minus_capped(load(rows.counts, at), changed), both(count, changed))
            waits = minus_capped(load(rows.waits, at), either(changed, splat(1)))
            waits = either(waits, both(wait, changed))
            store(rows.counts, at, counts)
            store(rows.waits, at, waits)
            barred = full_unless_zero(lesser(waits, plus(counts, splat(1 - at_record))))
            store(rows.costs, at, either(counts, barred))
            lowest = lesser(lowest, either(counts, barred))
    return least(lowest)


@inlined
def _draws_in_vain(costs: Array, best: int) -> int:
    """How many ties `choose_one_by_one` would draw for, before it came to a cost of `best`."""
    draws, so_far, at = 0, _CLOSED, 0
    while so_far > best:
        cost = load(costs, at)
        ties = equal_bits(cost, least_before(cost, splat(so_far)))
        draws += bit_count(
            ties & ~equal_bits(cost, splat(_CLOSED)) & ~equal_bits(cost, splat(best))
        )
        so_far, at = min(so_far, least(cost)), at + VECTOR_BYTES
    return draws


@kernel
def choose_one_by_one(
    swaps: Swaps, classes: Classes, at_record: bool, rng: Array
) -> tuple[int, int, int]:
    """A vertex, its color, and how many swaps were as good, which is 0 if all are tabu."""
    chosen, chosen_color, tied, fewest = 0, 0, 0, swaps.counts.shape[1]
    for place in range(classes.sizes[UNCOLORED]):
        vertex = wide(classes.members[UNCOLORED, place])
        for color in range(swaps.tally.colors):
            evicted = swaps.counts[color, vertex]
            if evicted <= fewest and is_allowed(swaps, vertex, color, at_record):
                tied, fewest = tied + 1 if evicted == fewest else 1, evicted
                if wins_tie(rng, tied):
                    chosen, chosen_color = vertex, color
    if tied == 0:
        return random_member(classes, wide(UNCOLORED), rng), below(rng, swaps.tally.colors), 0
    return chosen, chosen_color, tied


@inlined
def choose(
    swaps: Swaps, rows: Rows, classes: Classes, at_record: bool, rng: Array
) -> tuple[int, int, int]:
    """The very choice of `choose_one_by_one`. Call it once before each `swap`."""
    best = _price(swaps, rows, classes, at_record)
    if best >= _MANY:
        return choose_one_by_one(swaps, classes, at_record, rng)
    skip(rng, _draws_in_vain(rows.costs, best))
    waiting, chunks, drawn = classes.sizes[UNCOLORED], _width(swaps) >> 6, 0
    tied = count_ties(rows.costs, waiting, chunks, best, rows.ties_before)
    for earlier in range(1, tied):
        drawn = earlier if below(rng, earlier + 1) == 0 else drawn
    place, color = drawn_tie(rows.costs, waiting, chunks, best, rows.ties_before, drawn)
    return wide(classes.members[UNCOLORED, place]), color, tied


@inlined
def _enter(swap_graph: SwapGraph, swaps: Swaps, vertex: int, color: int) -> None:
    tally, row, matrix = swaps.tally, uint64(color), swap_graph.matrix
    free_at = np.int32(tally.moves - tally.epoch + min(tally.tenure, _EPOCH // 2))
    swaps.members[row, uint64(vertex >> 6)] ^= _ONE << uint64(vertex & 63)
    if len(matrix):
        for other in range(uint64(matrix.shape[1])):
            joined = matrix[uint64(vertex), other]
            swaps.counts[row, other] += joined
            swaps.free_at[row, other] = free_at if joined else swaps.free_at[row, other]
    else:
        for neighbor in neighbors_of(swap_graph.graph, vertex):
            swaps.counts[row, neighbor] += 1
            swaps.free_at[row, neighbor] = free_at


@inlined
def _leave(swap_graph: SwapGraph, swaps: Swaps, vertex: int, color: int) -> None:
    row, matrix = uint64(color), swap_graph.matrix
    swaps.members[row, uint64(vertex >> 6)] ^= _ONE << uint64(vertex & 63)
    if len(matrix):
        for other in range(uint64(matrix.shape[1])):
            swaps.counts[row, other] -= matrix[uint64(vertex), other]
    else:
        for neighbor in neighbors_of(swap_graph.graph, vertex):
            swaps.counts[row, neighbor] -= 1


@inlined
def swap(
    swap_graph: SwapGraph,
    swaps: Swaps,
    rows: Rows,
    classes: Classes,
    colors: Array,
    vertex: int,
    color: int,
) -> None:
    """Color an uncolored vertex, uncolor its neighbors of that color, and forbid it to them all."""
    tally, bits = swaps.tally, swap_graph.neighbor_bits
    hole, before = wide(classes.places[uint64(vertex)]), classes.sizes[UNCOLORED]
    tally.moves, tally.column = tally.moves + 1, color
    for first in range(0, bits.shape[1], 64):
        # Few words hold such a neighbor, and a branch on each would be mispredicted.
        busy = uint64(0)
        for word in range(uint64(first), uint64(min(bits.shape[1], first + 64))):
            evicted = bits[uint64(vertex), word] & swaps.members[uint64(color), word]
            busy |= uint64(evicted != 0) << (word & uint64(63))
        while busy:
            found = uint64(first + lowest_bit(busy))
            busy &= busy - _ONE
            evicted = bits[uint64(vertex), found] & swaps.members[uint64(color), found]
            while evicted:
                neighbor = wide(found) * 64 + lowest_bit(evicted)
                evicted &= evicted - _ONE
                move(classes, colors, neighbor, wide(UNCOLORED))
                _leave(swap_graph, swaps, neighbor, color)
    move(classes, colors, vertex, color)
    _enter(swap_graph, swaps, vertex, color)
    if tally.moves % _FRESH_MOVES == 0:
        return gather_all(swaps, rows, classes)
    if hole < classes.sizes[UNCOLORED]:
        _gather(swaps, rows, classes, hole)
    for place in range(before, classes.sizes[UNCOLORED]):
        _gather(swaps, rows, classes, place)


@inlined
def react(tally: Record, settings: Record, uncolored: int) -> int:
    """Adjust the tenure if a period has ended, and return its fluctuation; else return −1."""
    tally.lowest, tally.highest = min(tally.lowest, uncolored), max(tally.highest, uncolored)
    if tally.moves - tally.reacted < settings.period:
        return -1
    varied = tally.highest - tally.lowest
    stuck = varied <= settings.threshold
    tally.tenure = tally.tenure + settings.increment if stuck else max(0, tally.tenure - 1)
    tally.reacted, tally.lowest, tally.highest = tally.moves, uncolored, uncolored
    return varied
