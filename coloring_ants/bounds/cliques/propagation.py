"""Spares a clique search some branches by unit propagation, after Li and Quan (2010).

A clique takes at most one vertex from each color class. Suppose that taking a further vertex leaves
a single choice in some classes, and that those choices leave none in another. Then that vertex and
those classes give no more than the classes alone, so it needs no branch. Each class can serve in
only one such argument.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.kernels.core.bit_sets import bit_count
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel


class Classes(NamedTuple):
    """The color classes at one node of the search."""

    members: Array  # a set for each class
    unspent: Array  # the classes that have served in no argument; the forced ones come first
    alive: Array  # after each forced choice, the set of vertices that may still be taken
    blamed: Array  # the set of vertices whose loss the argument needs
    tally: Record


def new_classes(most: int, words: int) -> Classes:
    return Classes(
        members=np.zeros((most, words), np.uint64),
        unspent=np.zeros(most, np.int64),
        alive=np.zeros((most + 1, words), np.uint64),
        blamed=np.zeros(words, np.uint64),
        tally=record(unspent=0, words=0, work=0),
    )


@inlined
def lowest_bit(word: np.uint64) -> int:
    return int(bit_count(~word & (word - np.uint64(1))))


@kernel
def spare_branches(classes: Classes, neighbors: Array, branches: Array, count: int) -> int:
    """Take vertices out of `branches`, with the first `count` classes. Returns how many."""
    tally = classes.tally
    tally.unspent, tally.work, spared = count, 0, 0
    for place in range(count):
        classes.unspent[place] = place
    for word in range(tally.words):
        bits = branches[word]
        while bits:
            rest = bits & (bits - np.uint64(1))
            if not _empties_a_class(classes, neighbors, 64 * word + lowest_bit(bits)):
                return spared
            branches[word] = bits = rest
            spared += 1
    return spared


@inlined
def _empties_a_class(classes: Classes, neighbors: Array, vertex: int) -> bool:
    members, unspent, alive, _, tally = classes
    for word in range(tally.words):
        alive[0, word] = neighbors[vertex, word]
    forced, before = 0, -1
    while forced > before:
        before = forced
        for place in range(before, tally.unspent):
            color, choices = unspent[place], 0
            for word in range(tally.words):
                choices += bit_count(members[color, word] & alive[forced, word])
            tally.work += 4 + tally.words
            if choices > 1:
                continue
            unspent[place], unspent[forced] = unspent[forced], color
            if choices == 0:
                _spend(classes, forced)
                return True
            word = 0
            while not members[color, word] & alive[forced, word]:
                word += 1
            choice = 64 * word + lowest_bit(members[color, word] & alive[forced, word])
            for word in range(tally.words):
                alive[forced + 1, word] = alive[forced, word] & neighbors[choice, word]
            forced += 1
            tally.work += 15
    return False


@inlined
def _spend(classes: Classes, emptied: int) -> None:
    """Give up the class at this place, and the forced ones that led to its loss."""
    members, unspent, alive, blamed, tally = classes
    for word in range(tally.words):
        blamed[word] = 0
    for place in range(emptied, -1, -1):
        needed = place == emptied
        for word in range(tally.words):
            if blamed[word] & alive[place, word] & ~alive[place + 1, word]:
                needed = True
        if needed:
            for word in range(tally.words):
                blamed[word] |= members[unspent[place], word] & ~alive[place, word]
            tally.unspent -= 1
            unspent[place] = unspent[tally.unspent]
        tally.work += 4 + tally.words
