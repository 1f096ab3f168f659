"""Exact cover: choose options that do not clash, so that each item is covered exactly once.

It backtracks on the item with the fewest options left (Knuth 2000). The options that are still
possible at a depth stand first in one array, so going back costs nothing.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from coloring_ants.kernels.core.basics import copy_into
from coloring_ants.kernels.core.bit_sets import bit_sets, holds
from coloring_ants.kernels.core.byte_vectors import (
    VECTOR_BYTES,
    equal_bits,
    least,
    lowest_bit,
    minus,
    ones_at,
    plus_capped,
    splat,
)
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

_NONE_OPEN = 256  # more than a byte counts


class Cover(NamedTuple):
    """The first three have a set of bits for each option."""

    covers: Array  # its items
    uses: Array
    bans: Array  # choosing an option rules out each one that uses a bit which it bans
    options: Array
    sizes: Array  # for each depth, how many of the options are possible
    open: Array  # for each depth, the items that are not yet covered
    path: Array  # the option chosen at each depth
    solutions: Array  # a row each: the options, followed by −1
    tally: Record


def new_cover(covers: Array, uses: Array, bans: Array, deepest: int, most: int) -> Cover:
    """From tables of truth values. Two options that share an item must rule each other out."""
    return Cover(
        covers=bit_sets(covers),
        uses=bit_sets(uses),
        bans=bit_sets(bans),
        options=np.arange(len(covers), dtype=np.uint32),
        sizes=np.full(deepest + 1, len(covers), np.int64),
        open=bit_sets(np.ones((deepest + 1, covers.shape[1]), bool)),
        path=np.zeros(deepest, np.int32),
        solutions=np.empty((most, deepest + 1), np.int32),
        tally=record(depth=0, found=0, work=0),
    )


def is_exhausted(cover: Cover) -> bool:
    return bool(cover.tally.depth < 0)


def is_full(cover: Cover) -> bool:
    return bool(cover.tally.found == len(cover.solutions))


@inlined
def _scarcest_item(cover: Cover, depth: int) -> tuple[int, int]:
    """The open item with the fewest possible options, and their number up to 255."""
    scarcest, fewest, size = -1, _NONE_OPEN, cover.sizes[depth]
    for word in range(cover.open.shape[1]):
        still_open = cover.open[depth, word]
        if still_open and fewest:
            counts = minus(splat(0), ones_at(~still_open))
            for option in cover.options[:size]:
                counts = plus_capped(counts, ones_at(cover.covers[option, word]))
            cover.tally.work += 15 + size
            if least(counts) < fewest:
                fewest = least(counts)
                rarest = equal_bits(counts, splat(fewest)) & still_open
                scarcest = VECTOR_BYTES * word + lowest_bit(rarest)
    return scarcest, fewest


@inlined
def _take_option(cover: Cover, depth: int, item: int) -> int:
    """An option that covers the item, which is then no longer possible at this depth."""
    options, last, place = cover.options, cover.sizes[depth] - 1, 0
    while not holds(cover.covers[options[place]], item):
        place += 1
    options[place], options[last] = options[last], options[place]
    cover.sizes[depth] = last
    return int(np.int64(options[last]))


@inlined
def _descend(cover: Cover, depth: int, chosen: int) -> None:
    options, bans, kept = cover.options, cover.bans[chosen], uint64(0)
    cover.path[depth] = chosen
    for word in range(cover.open.shape[1]):
        cover.open[depth + 1, word] = cover.open[depth, word] & ~cover.covers[chosen, word]
    for place in range(cover.sizes[depth]):
        option, clash = options[place], uint64(0)
        for word in range(len(bans)):
            clash |= cover.uses[option, word] & bans[word]
        options[place], options[kept] = options[kept], option
        kept += uint64(clash == 0)
    cover.sizes[depth + 1] = kept
    cover.tally.work += 30 + cover.sizes[depth] * (1 + len(bans))


@kernel
def search(cover: Cover, amount: int) -> int:
    """Go on for this much work, or until `solutions` is full. Returns its work."""
    tally = cover.tally
    before = tally.work
    while tally.depth >= 0 and tally.found < len(cover.solutions) and tally.work - before < amount:
        depth = tally.depth
        item, choices = _scarcest_item(cover, depth)
        if item < 0:
            cover.solutions[tally.found] = -1
            copy_into(cover.solutions[tally.found], cover.path[:depth])
            tally.found += 1
        if item < 0 or choices == 0:
            tally.depth -= 1
        else:
            _descend(cover, depth, _take_option(cover, depth, item))
            tally.depth += 1
    return int(tally.work - before)
