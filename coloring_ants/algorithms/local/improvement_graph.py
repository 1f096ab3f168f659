"""The search for a cyclic or path exchange (Chiarandini, Dumitrescu and Stützle 2005, section 5).

The improvement graph has a node for each vertex. Its arc from u to v means that u leaves its class
for v's, which v leaves, and costs the conflicts that u gains by that less those that it had. Along
vertices of different colors these costs add up exactly, so an exchange that lowers the conflicts
is a negative cycle, or a negative path whose last vertex enters a further class.

Every negative cycle can be begun so that all its partial sums are negative, and so can the best
path. Only such paths are extended, a level for each length. Arcs are priced when they are needed.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.kernels.core.randomness import wins_tie
from coloring_ants.kernels.tabu.state import Tabu
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

LONGEST = 30


class Paths(NamedTuple):
    """Scratch. A label is the cheapest path found with a given length and last vertex."""

    found: Record  # the best exchange: it moves `length` vertices
    chain: Array  # those vertices; each takes the color of the next
    cheapest: Array  # for each vertex, the cost of its latest label
    levels: Array  # and its level
    costs: Array  # level × n
    before: Array  # level × n: the label's last vertex but one
    ends: Array  # level × n: the vertices that have a label
    counts: Array  # how many those are
    first: Array  # the classes, as linked lists
    following: Array
    on_path: Array  # for each color: whether the path in hand has a vertex of it


def new_paths(vertices: int, colors: int) -> Paths:
    table = LONGEST, vertices
    shapes = LONGEST, vertices, vertices, table, table, table, LONGEST, colors, vertices, colors
    found = record(length=0, change=0, last_color=0, tied=0)
    return Paths(found, *(np.zeros(shape, np.int32) for shape in shapes))


@inlined
def _begin(tabu: Tabu, paths: Paths, colors: Array) -> None:
    """Each conflicting vertex is a path with no arc."""
    paths.first[:] = -1
    for vertex in range(len(colors)):
        paths.following[vertex], paths.first[colors[vertex]] = paths.first[colors[vertex]], vertex
        paths.cheapest[vertex] = 0
    paths.counts[:] = 0
    paths.counts[0] = tabu.tally.conflicting
    for place in range(tabu.tally.conflicting):
        paths.ends[0, place], paths.costs[0, tabu.listed[place]] = tabu.listed[place], 0
    paths.found.length = paths.found.change = paths.found.tied = 0


@inlined
def _mark_path(paths: Paths, colors: Array, level: int, vertex: int, mark: int) -> int:
    """Returns the path's first vertex."""
    for back in range(level, 0, -1):
        paths.on_path[colors[vertex]] = mark
        vertex = paths.before[back, vertex]
    paths.on_path[colors[vertex]] = mark
    return vertex


@inlined
def _offer(paths: Paths, level: int, vertex: int, color: int, change: int, rng: Array) -> None:
    found = paths.found
    if change < 0 and change <= found.change:
        found.tied, found.change = 1 if change < found.change else found.tied + 1, change
        if wins_tie(rng, found.tied):
            found.length, found.last_color = level + 1, color
            for back in range(level, -1, -1):
                paths.chain[back] = vertex
                vertex = paths.before[back, vertex]


@inlined
def _extend(paths: Paths, joined: Array, level: int, vertex: int, color: int, cost: int) -> None:
    """Label each vertex of a color as the one that makes way, at `level`."""
    other = paths.first[color]
    while other >= 0:
        total = cost - np.int64(joined[vertex, other])
        if total < paths.cheapest[other]:
            if paths.cheapest[other] == 0 or paths.levels[other] != level:
                paths.ends[level, paths.counts[level]] = other
                paths.counts[level] += 1
            paths.cheapest[other], paths.levels[other] = total, level
            paths.costs[level, other], paths.before[level, other] = total, vertex
        other = paths.following[other]


@kernel
def find_exchange(
    tabu: Tabu, joined: Array, paths: Paths, colors: Array, longest: int, rng: Array
) -> bool:
    """Whether there is an exchange that lowers the conflicts and has no tabu step."""
    tally = tabu.tally
    _begin(tabu, paths, colors)
    for level in range(longest):
        for vertex in paths.ends[level, : paths.counts[level]]:
            start = _mark_path(paths, colors, level, vertex, 1)
            lifted = paths.costs[level, vertex] - tabu.own[vertex]
            for color in range(tally.colors):
                cost = lifted + tabu.table[vertex, color]
                if cost > 0 or tabu.free_at[vertex, color] > tally.moves:
                    continue
                if paths.on_path[color]:
                    if level == 0 or color != colors[start]:
                        continue
                    cost -= np.int64(joined[vertex, start])
                elif level + 1 < longest:
                    _extend(paths, joined, level + 1, vertex, color, cost)
                _offer(paths, level, vertex, color, cost, rng)
            _mark_path(paths, colors, level, vertex, 0)
    return paths.found.length > 0
