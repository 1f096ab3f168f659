"""Finds a few symmetries of a small graph from its edges alone.

A symmetry, or automorphism, renames the vertices and keeps every edge. The search marks one vertex
on each side, and tells the others apart by their neighbors' marks, until each has one partner.
"""

from collections.abc import Generator, Iterator
from itertools import combinations, islice

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

_MOST_STEPS, _MOST_MIRRORS, _MOST_GROUPS = 2_000, 16, 3
_ODD, _HALF = np.uint64(0x9E3779B97F4A7C15), np.uint64(32)


def mirror_groups(graph: Graph) -> Generator[int, None, list[Array]]:
    """Yields the work of each step, and gives a few groups of two or four symmetries.

    A group has a row for each, with every vertex's image. The first leaves all in place, and the
    others are *mirrors*: they move every vertex, and are their own inverses.
    """
    matrix, same = graph.matrix.astype(np.uint64), np.arange(graph.vertex_count)
    marks, mirrors = _refined(matrix, np.ones(len(same), np.uint64)), []
    for renaming in islice(_renamings(matrix, marks, marks), _MOST_STEPS):
        if renaming is not None and (renaming != same).all() and (renaming[renaming] == same).all():
            mirrors.append(renaming)
        yield 8 * matrix.size
        if len(mirrors) == _MOST_MIRRORS:
            break
    fours = [
        np.array([same, first, second, third])
        for first, second, third in combinations(mirrors, 3)
        if np.array_equal(first[second], third)
    ]
    twos = [np.array([same, mirror]) for mirror in mirrors]
    return fours[:_MOST_GROUPS] + twos[:_MOST_GROUPS]


def _renamings(matrix: Array, ours: Array, theirs: Array) -> Iterator[Array | None]:
    """Each symmetry that takes our marks to theirs, and None for each step that finds none."""
    yield None
    order, their_order = ours.argsort(kind="stable"), theirs.argsort(kind="stable")
    if not np.array_equal(ours[order], theirs[their_order]):
        return
    if len(alike := order[1:][np.diff(ours[order]) == 0]):
        marked = _refined(matrix, _with_mark(ours, alike[0]))
        for partner in np.flatnonzero(theirs == ours[alike[0]]).tolist():
            yield from _renamings(matrix, marked, _refined(matrix, _with_mark(theirs, partner)))
        return
    renaming = their_order[order.argsort()]
    # Marks are hashes, so two can agree by chance.
    if np.array_equal(matrix[np.ix_(renaming, renaming)], matrix):
        yield renaming


def _with_mark(marks: Array, vertex: int) -> Array:
    return marks + (np.arange(len(marks)) == vertex)


def _refined(matrix: Array, marks: Array) -> Array:
    """Mix the neighbors' marks into each mark, until that tells no more vertices apart."""
    kinds = 0
    while kinds < (kinds := len(np.unique(marks))):
        mixed = (marks ^ marks >> _HALF) * _ODD
        marks = mixed * _ODD + matrix @ (mixed ^ mixed >> _HALF)
    return marks
