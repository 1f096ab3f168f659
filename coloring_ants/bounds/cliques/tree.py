"""The branch and bound that finds a clique larger than a floor, or shows that there is none.

Each vertex in turn is the root, and only its later neighbors in a degeneracy order may join it.
They get a bit matrix of their own, whose size depends on the degeneracy and not on the graph's.
A node colors its candidates greedily with as many colors as cannot pass the floor, and branches on
the vertices that are left over.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.bounds.cliques.degeneracy import Peeling
from coloring_ants.bounds.cliques.propagation import (
    Classes,
    lowest_bit,
    new_classes,
    spare_branches,
)
from coloring_ants.kernels.core.bit_sets import bit_count, holds, include, words_for
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

_PROBES = 16
_GONE = 1 << 30
_SMALL_CLASS = 3  # among larger classes, too few choices are forced for propagation to pay


class Tree(NamedTuple):
    """At depth d the clique has the root and `path[:d]`. Sets hold slots, not vertices."""

    vertex_in: Array  # each slot
    slot_of: Array  # each vertex, or −1
    degree: Array
    neighbors: Array  # a set for each slot
    settled: Array  # for each depth, the candidates that need no branch, or have had theirs
    branches: Array  # for each depth, the other candidates
    free: Array  # the vertices that may still enter the class being built
    classes: Classes
    path: Array
    clique: Array  # the vertices of the last clique that passed the floor
    tally: Record


def new_tree(peeling: Peeling, floor: int) -> Tree:
    slots = int(np.diff(peeling.start).max(initial=0)) + 1
    words = words_for(slots)
    return Tree(
        vertex_in=np.zeros(slots, np.int64),
        slot_of=np.full(len(peeling.order), -1, np.int32),
        degree=np.zeros(slots, np.int32),
        neighbors=np.zeros((slots, words), np.uint64),
        settled=np.zeros((slots + 1, words), np.uint64),
        branches=np.zeros((slots + 1, words), np.uint64),
        free=np.zeros(words, np.uint64),
        classes=new_classes(slots, words),
        path=np.zeros(slots, np.int64),
        clique=np.zeros(slots, np.int64),
        # The floor may be raised at any time, but never lowered.
        tally=record(floor=floor, found=0, root=len(peeling.order), depth=-1, words=0, work=0),
    )


def has_ended(tree: Tree) -> bool:
    """If so, no clique is larger than the floor."""
    return bool(tree.tally.root == 0 and tree.tally.depth < 0)


@kernel
def search(peeling: Peeling, tree: Tree, amount: int) -> int:
    """Go on for this much work. Each clique that it finds raises the floor. Returns its work."""
    tally = tree.tally
    before = tally.work
    while tally.work - before < amount:
        if tally.depth >= 0:
            slot = _take_branch(tree, tally.depth)
            if slot < 0:
                tally.depth -= 1
            elif _descend(tree, tally.depth, slot):
                tally.depth += 1
            elif tally.depth + 2 > tally.floor:
                _keep_clique(peeling, tree, tally.depth + 1)
        elif tally.root == 0:
            break
        else:
            tally.root -= 1
            if _open_root(peeling, tree, tally.root):
                tally.depth = 0
            elif tally.floor < 1:
                _keep_clique(peeling, tree, 0)
    return int(tally.work - before)


@kernel
def estimate(peeling: Peeling, tree: Tree, root: int) -> float:
    """The work below one root, from random paths (Knuth 1975). It spoils a search in this tree."""
    tally = tree.tally
    total, draw = 0.0, root + 1
    before = tally.work
    if not _open_root(peeling, tree, root):
        return float(tally.work - before)
    opening = tally.work - before
    for _ in range(_PROBES):
        for word in range(tally.words):
            tree.branches[0, word] |= tree.settled[0, word]
        _choose_branches(tree, 0)
        depth, nodes, deeper = 0, 1.0, True
        while deeper:
            count, slot = 0, -1
            for word in range(tally.words):
                count += bit_count(tree.branches[depth, word])
            if count == 0:
                break
            draw = draw * 48271 % 2147483647
            for _ in range(draw % count + 1):
                slot = _take_branch(tree, depth)
            before = tally.work
            deeper = _descend(tree, depth, slot)
            depth, nodes = depth + 1, min(nodes * count, 1e30)
            total += nodes * (tally.work - before)
    return opening + total / _PROBES


@inlined
def _keep_clique(peeling: Peeling, tree: Tree, length: int) -> None:
    for depth in range(length):
        tree.clique[depth] = tree.vertex_in[tree.path[depth]]
    tree.clique[length] = peeling.order[tree.tally.root]
    tree.tally.found = tree.tally.floor = length + 1


@kernel
def _open_root(peeling: Peeling, tree: Tree, root: int) -> bool:
    """Give slots to the root's later neighbors. False if there is nothing to branch on."""
    tally = tree.tally
    first, count = peeling.start[root], peeling.start[root + 1] - peeling.start[root]
    tally.work += 5
    if count < tally.floor:
        return False
    for slot in range(count):
        tree.vertex_in[slot] = peeling.later[first + slot]
    _fill_matrix(peeling, tree, count)
    count = _order_slots(tree, count)
    _fill_matrix(peeling, tree, count)
    for word in range(tally.words):
        tree.branches[0, word] = 0
    for slot in range(count):
        include(tree.branches[0], slot)
    return _choose_branches(tree, 0)


@inlined
def _fill_matrix(peeling: Peeling, tree: Tree, count: int) -> None:
    tree.tally.words = (count + 63) // 64
    for slot in range(count):
        tree.slot_of[tree.vertex_in[slot]] = slot
        for word in range(tree.tally.words):
            tree.neighbors[slot, word] = 0
    for slot in range(count):
        place = peeling.place[tree.vertex_in[slot]]
        for vertex in peeling.later[peeling.start[place] : peeling.start[place + 1]]:
            other = tree.slot_of[vertex]
            if other >= 0:
                include(tree.neighbors[slot], other)
                include(tree.neighbors[other], slot)
        tree.tally.work += 20 + 3 * (peeling.start[place + 1] - peeling.start[place])
    for slot in range(count):
        tree.slot_of[tree.vertex_in[slot]] = -1


@inlined
def _order_slots(tree: Tree, count: int) -> int:
    """Smallest last, without the vertices that have too few neighbors. Returns how many stay."""
    for slot in range(count):
        tree.degree[slot] = 0
        for word in range(tree.tally.words):
            tree.degree[slot] += bit_count(tree.neighbors[slot, word])
    kept = 0
    for left in range(count, 0, -1):
        smallest, least = 0, _GONE
        for slot in range(count):
            if tree.degree[slot] < least:
                smallest, least = slot, tree.degree[slot]
        if kept == 0 and least + 2 > tree.tally.floor:
            kept = left
        tree.path[left - 1] = tree.vertex_in[smallest]
        tree.degree[smallest] = _GONE
        for slot in range(count):
            tree.degree[slot] -= holds(tree.neighbors[smallest], slot)
    for slot in range(kept):
        tree.vertex_in[slot] = tree.path[slot]
    tree.tally.work += 2 * count * count
    return kept


@inlined
def _take_branch(tree: Tree, depth: int) -> int:
    """Move the first of the branches to the settled candidates. −1 if there is none."""
    for word in range(tree.tally.words):
        bits = tree.branches[depth, word]
        if bits:
            rest = bits & (bits - np.uint64(1))
            tree.branches[depth, word] = rest
            tree.settled[depth, word] |= bits ^ rest
            return 64 * word + lowest_bit(bits)
    return -1


@inlined
def _descend(tree: Tree, depth: int, slot: int) -> bool:
    tree.path[depth] = slot
    for word in range(tree.tally.words):
        tree.branches[depth + 1, word] = tree.settled[depth, word] & tree.neighbors[slot, word]
    return _choose_branches(tree, depth + 1)


@inlined
def _choose_branches(tree: Tree, depth: int) -> bool:
    """Of the candidates in `branches`, settle those that get a color. False if all of them do."""
    words, uncolored, free = tree.tally.words, tree.branches[depth], tree.free
    left = 0
    for word in range(words):
        tree.settled[depth, word] = uncolored[word]
        left += bit_count(uncolored[word])
    colors, candidates = max(0, tree.tally.floor - depth - 1), left
    used = 0
    while 0 < colors < left:
        for word in range(words):
            free[word] = uncolored[word]
        for word in range(words):
            bits, before = free[word], uncolored[word]
            while bits:
                slot = 64 * word + lowest_bit(bits)
                rest = bits & (bits - np.uint64(1))
                uncolored[word] ^= bits ^ rest
                left -= 1
                bits = rest & ~tree.neighbors[slot, word]
                for other in range(word + 1, words):
                    free[other] &= ~tree.neighbors[slot, other]
            tree.classes.members[used, word] = before ^ uncolored[word]
        colors, used = colors - 1, used + 1
    tree.tally.work += 30 + (candidates - left) * (6 + 2 * words)
    if left > colors and candidates - left < _SMALL_CLASS * used:
        tree.classes.tally.words = words
        left -= spare_branches(tree.classes, tree.neighbors, uncolored, used)
        tree.tally.work += tree.classes.tally.work
    for word in range(words):
        if left <= colors:
            uncolored[word] = 0
        tree.settled[depth, word] ^= uncolored[word]
    return bool(left > colors)
