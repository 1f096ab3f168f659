"""TabuCol's steps on bytes, 64 at a time. They make the very moves of plain.py."""

import numpy as np
from numpy import uint64

from coloring_ants.kernels.core.byte_vectors import (
    VECTOR_BYTES,
    both,
    either,
    least,
    lesser,
    load,
    lowest_bit,
    minus,
    ones_at,
    plus,
    plus_capped,
    splat,
    store,
)
from coloring_ants.kernels.core.randomness import below
from coloring_ants.kernels.core.tied_moves import count_ties, drawn_tie
from coloring_ants.kernels.tabu.state import MOST_IN_A_BYTE, Tabu, TabuGraph, delist, enlist
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined

_CLOSED = 255
_ZERO = MOST_IN_A_BYTE + 1  # the cost of a move that changes nothing
_ONE = uint64(1)


@inlined
def _words(tabu: Tabu) -> int:
    return (len(tabu.own) + 63) >> 6


@inlined
def _stride(tabu: Tabu) -> int:
    """An odd number of cache lines, so that a column does not fall into a few cache sets."""
    return (_words(tabu) | 1) * VECTOR_BYTES


@inlined
def _width(tabu: Tabu) -> int:
    return (tabu.tally.colors + VECTOR_BYTES - 1) & -VECTOR_BYTES


@inlined
def _bit_in(place: int, first: int) -> uint64:
    """The bit for `place` in the word that begins at `first`, if it lies there."""
    return uint64(uint64(place - first) < uint64(VECTOR_BYTES)) << uint64(place & 63)


@inlined
def count_of(tabu: Tabu, vertex: int, color: int) -> int:
    return tabu.vectors.by_color[uint64(color * _stride(tabu) + vertex)]


@inlined
def _gather_row(tabu: Tabu, vertex: int, place: int) -> None:
    by_color, rows, stride = tabu.vectors.by_color, tabu.vectors.rows, _stride(tabu)
    start = place * _width(tabu)
    for color in range(tabu.tally.colors):
        rows[uint64(start + color)] = by_color[uint64(color * stride + vertex)]


@inlined
def build(tabu_graph: TabuGraph, tabu: Tabu, colors: Array) -> None:
    vectors, words, stride, width = tabu.vectors, _words(tabu), _stride(tabu), _width(tabu)
    vectors.by_color[:] = 0
    vectors.classes[:] = 0
    vectors.wheel[:] = -1
    for vertex in range(len(colors)):
        color = colors[vertex]
        vectors.classes[color * words + (vertex >> 6)] |= _ONE << uint64(vertex & 63)
        for word in range(words):
            place, joined = (
                color * stride + word * VECTOR_BYTES,
                tabu_graph.neighbor_bits[uint64(vertex * words + word)],
            )
            store(vectors.by_color, place, plus(load(vectors.by_color, place), ones_at(joined)))
        for first in range(0, width, VECTOR_BYTES):
            store(vectors.rows, vertex * width + first, splat(_CLOSED))
            store(vectors.closed, vertex * width + first, splat(0))
        vectors.closed[vertex * width + color] = _CLOSED
    listed = 0
    for vertex in range(len(colors)):
        if count_of(tabu, vertex, colors[vertex]):
            _gather_row(tabu, vertex, listed)
            listed += 1
    tabu.tally.old = tabu.tally.new = tabu.tally.vertex = 0


@inlined
def _end_marks(tabu: Tabu, colors: Array) -> None:
    vectors, now, width = tabu.vectors, tabu.tally.moves, _width(tabu)
    spoke = uint64(now & (tabu.tally.longest + 1))
    mark, vectors.wheel[spoke] = vectors.wheel[spoke], -1
    while mark >= 0:
        vertex, color = uint64(vectors.marks[uint64(mark + 1)]), vectors.marks[uint64(mark + 2)]
        still = (tabu.free_at[vertex, uint64(color)] > now) | (colors[vertex] == color)
        vectors.closed[vertex * uint64(width) + uint64(color)] = _CLOSED * still
        mark = vectors.marks[uint64(mark)]


@inlined
def _price_moves(tabu_graph: TabuGraph, tabu: Tabu) -> tuple[int, int]:
    """Fill in `costs`, with the last move's effect on the rows. Gives the least cost of all the
    moves, and of those that are not tabu."""
    tally, listed, own, bits = tabu.tally, tabu.listed, tabu.own, tabu_graph.neighbor_bits
    rows, closed, costs = tabu.vectors.rows, tabu.vectors.closed, tabu.vectors.costs
    width, moved, old, new = _width(tabu), uint64(tally.vertex * _words(tabu)), tally.old, tally.new
    lowest = lowest_open = splat(_CLOSED)
    for first in range(0, width, VECTOR_BYTES):
        effect = minus(ones_at(_bit_in(new, first)), ones_at(_bit_in(old, first)))
        for place in range(tally.conflicting):
            vertex = uint64(listed[place])
            joined = (bits[moved + (vertex >> uint64(6))] >> (vertex & uint64(63))) & _ONE
            at = place * width + first
            row = plus(load(rows, at), both(effect, splat(-np.int64(joined))))
            store(rows, at, row)
            cost = plus_capped(row, splat(_ZERO - own[vertex]))
            open_cost = either(cost, load(closed, np.int64(vertex) * width + first))
            store(costs, at, open_cost)
            lowest, lowest_open = lesser(lowest, cost), lesser(lowest_open, open_cost)
    tally.old = tally.new
    return least(lowest), least(lowest_open)


@inlined
def _price_without_tabu(tabu: Tabu) -> None:
    vectors, width = tabu.vectors, _width(tabu)
    for place in range(tabu.tally.conflicting):
        vertex = tabu.listed[place]
        for first in range(0, width, VECTOR_BYTES):
            row = load(vectors.rows, place * width + first)
            store(
                vectors.costs,
                place * width + first,
                plus_capped(row, splat(_ZERO - tabu.own[vertex])),
            )


@inlined
def choose(tabu_graph: TabuGraph, tabu: Tabu, colors: Array, rng: Array) -> None:
    """Put a best allowed move in the tally; `tied` is 0 if there is none."""
    tally, costs, ties_before = tabu.tally, tabu.vectors.costs, tabu.vectors.ties_before
    _end_marks(tabu, colors)
    lowest, best = _price_moves(tabu_graph, tabu)
    if tally.conflicts + lowest - _ZERO < tally.fewest:
        best = lowest
        _price_without_tabu(tabu)
    tally.tied = 0
    if best == _CLOSED:
        return
    rows, chunks = tally.conflicting, _width(tabu) >> 6
    tied = count_ties(costs, rows, chunks, best, ties_before)
    place, tally.new = drawn_tie(costs, rows, chunks, best, ties_before, below(rng, tied))
    tally.vertex = tabu.listed[place]
    tally.change, tally.tied = best - _ZERO, tied


@inlined
def mark_tabu(tabu: Tabu, vertex: int, old: int, new: int) -> None:
    vectors, turn = tabu.vectors, tabu.tally.longest + 1
    mark = 3 * (tabu.tally.moves & turn)
    spoke = uint64(tabu.free_at[uint64(vertex), uint64(old)] & turn)
    vectors.marks[uint64(mark)], vectors.wheel[spoke] = vectors.wheel[spoke], mark
    vectors.marks[uint64(mark + 1)], vectors.marks[uint64(mark + 2)] = vertex, old
    vectors.closed[uint64(vertex * _width(tabu) + new)] = _CLOSED


@inlined
def drop_row(tabu: Tabu, vertex: int) -> None:
    """Call before `delist`, which gives the vertex's place to the last in the list."""
    rows, width = tabu.vectors.rows, _width(tabu)
    hole, last = tabu.places[uint64(vertex)] * width, (tabu.tally.conflicting - 1) * width
    for first in range(0, width, VECTOR_BYTES):
        store(rows, hole + first, load(rows, last + first))


@inlined
def _note_conflict(tabu: Tabu, neighbor: int, gained: bool) -> None:
    tally, before = tabu.tally, tabu.own[uint64(neighbor)]
    tabu.own[uint64(neighbor)] = after = before + 2 * gained - 1
    if after == 0:
        drop_row(tabu, neighbor)
        delist(tabu, neighbor)
    elif before == 0:
        _gather_row(tabu, neighbor, tally.conflicting)
        # The next `choose` adds this move to every row, this one too.
        tabu.vectors.rows[uint64(tally.conflicting * _width(tabu) + tally.old)] += 1
        tabu.vectors.rows[uint64(tally.conflicting * _width(tabu) + tally.new)] -= 1
        enlist(tabu, neighbor)


@inlined
def update(
    tabu_graph: TabuGraph, tabu: Tabu, colors: Array, vertex: int, old: int, new: int
) -> None:
    """Bring the neighbors of a vertex that has moved up to date; `rows` wait for `choose`."""
    by_color, classes, bits = tabu.vectors.by_color, tabu.vectors.classes, tabu_graph.neighbor_bits
    words, stride = _words(tabu), _stride(tabu)
    mine, left, entered = uint64(vertex * words), uint64(old * words), uint64(new * words)
    for word in range(words):
        ones, at = ones_at(bits[mine + uint64(word)]), word * VECTOR_BYTES
        store(by_color, old * stride + at, minus(load(by_color, old * stride + at), ones))
        store(by_color, new * stride + at, plus(load(by_color, new * stride + at), ones))
    for first in range(0, words, 64):
        # Few words hold a neighbor in either class, and a branch on each would be mispredicted.
        busy = uint64(0)
        for word in range(first, min(words, first + 64)):
            w = uint64(word)
            touched = bits[mine + w] & (classes[left + w] | classes[entered + w])
            busy |= uint64(touched != 0) << (w & uint64(63))
        while busy:
            w = uint64(first + lowest_bit(busy))
            busy &= busy - _ONE
            touched = bits[mine + w] & (classes[left + w] | classes[entered + w])
            while touched:
                neighbor = np.int64(w) * 64 + lowest_bit(touched)
                touched &= touched - _ONE
                _note_conflict(tabu, neighbor, colors[uint64(neighbor)] == new)
    for start in left, entered:
        classes[start + uint64(vertex >> 6)] ^= _ONE << uint64(vertex & 63)
    mark_tabu(tabu, vertex, old, new)
