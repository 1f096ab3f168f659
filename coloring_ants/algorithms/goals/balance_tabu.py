"""A tabu search for a legal coloring among those whose classes' sizes lie in a given range."""

from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.goals.balance_moves import Lists, may_take
from coloring_ants.graph.model import Adjacency
from coloring_ants.kernels.core.randomness import below, wins_tie
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

_FORBIDDEN = 1 << 28  # in `clashes`, for a color that the vertex is not given
# On a large graph, a step looks at only so many vertices in conflict, and partners for each.
_MOST_MOVERS, _MOST_PARTNERS = 48, 1000


class Trial(NamedTuple):
    """A coloring that may have conflicts, with the tables of its search."""

    colors: Array
    sizes: Array
    clashes: Array  # for each vertex and color, the neighbors that have it
    tabu_until: Array
    troubled: Array  # the vertices in conflict
    place: Array  # of each vertex in `troubled`, or −1
    status: Record


def new_trial(vertices: int, available: int) -> Trial:
    status = record(low=0, high=0, conflicts=0, fewest=0, troubled=0, steps=0, tolerance=0)
    colors, troubled, place = (np.zeros(vertices, np.int32) for _ in range(3))
    clashes, tabu_until = (np.zeros((vertices, available), np.int32) for _ in range(2))
    return Trial(
        colors, np.zeros(available, np.int64), clashes, tabu_until, troubled, place, status
    )


@kernel
def begin_trial(graph: Adjacency, lists: Lists, trial: Trial) -> None:
    """Fill the tables for `colors`, which is legal."""
    status = trial.status
    status.conflicts = status.troubled = status.steps = status.tolerance = 0
    for vertex in range(len(trial.colors)):
        trial.place[vertex] = -1
        for color in range(len(trial.sizes)):
            trial.clashes[vertex, color] = 0 if may_take(lists, vertex, color) else _FORBIDDEN
            trial.tabu_until[vertex, color] = 0
        for place in range(graph.start[vertex], graph.start[vertex + 1]):
            trial.clashes[vertex, trial.colors[graph.neighbors[place]]] += 1


@inlined
def _relist(trial: Trial, vertex: int) -> None:
    status, place = trial.status, trial.place[vertex]
    if trial.clashes[vertex, trial.colors[vertex]]:
        if place < 0:
            trial.troubled[status.troubled], trial.place[vertex] = vertex, status.troubled
            status.troubled += 1
    elif place >= 0:
        status.troubled -= 1
        last = trial.troubled[status.troubled]
        trial.troubled[place], trial.place[last] = last, place
        trial.place[vertex] = -1


@kernel
def _move(graph: Adjacency, trial: Trial, vertex: int, color: int, tenure: int) -> None:
    old = trial.colors[vertex]
    trial.status.conflicts += trial.clashes[vertex, color] - trial.clashes[vertex, old]
    trial.tabu_until[vertex, old] = trial.status.steps + tenure
    trial.colors[vertex] = color
    trial.sizes[old] -= 1
    trial.sizes[color] += 1
    _relist(trial, vertex)
    for place in range(graph.start[vertex], graph.start[vertex + 1]):
        neighbor = int(graph.neighbors[place])
        trial.clashes[neighbor, old] -= 1
        trial.clashes[neighbor, color] += 1
        if trial.colors[neighbor] == old or trial.colors[neighbor] == color:
            _relist(trial, neighbor)


@kernel
def force_sizes(graph: Adjacency, trial: Trial, rng: Array) -> bool:
    """One pass of moves toward the range, each dearer than the last. False if none is left."""
    status, sizes, vertices = trial.status, trial.sizes, len(trial.colors)
    first, cheapest = below(rng, vertices), _FORBIDDEN
    for turn in range(vertices):
        vertex = (first + turn) % vertices
        for color in range(len(sizes)):
            size, other = sizes[trial.colors[vertex]], sizes[color]
            if size > status.high > other or size > status.low > other:
                cost = trial.clashes[vertex, color]
                cheapest = min(cheapest, cost)
                if cost <= status.tolerance:
                    _move(graph, trial, vertex, color, 0)
    status.tolerance = max(status.tolerance + 1, cheapest)
    status.fewest = status.conflicts
    return bool(cheapest < _FORBIDDEN)


@inlined
def _mark_neighbors(graph: Adjacency, marks: Array, vertex: int, mark: int) -> None:
    for place in range(graph.start[vertex], graph.start[vertex + 1]):
        marks[graph.neighbors[place]] = mark


@kernel
def _step(graph: Adjacency, trial: Trial, rng: Array, marks: Array) -> int:
    """Move a vertex in conflict, or swap its color with another's. Returns the work."""
    status, colors, sizes = trial.status, trial.colors, trial.sizes
    clashes, tabu_until, now = trial.clashes, trial.tabu_until, status.steps
    movers, partners = min(status.troubled, _MOST_MOVERS), min(len(colors), _MOST_PARTNERS)
    first_mover, first_partner = below(rng, status.troubled), below(rng, len(colors))
    record_change = status.fewest - status.conflicts  # a tabu move is allowed below this
    least, tied, mover, new_color, partner, work = _FORBIDDEN // 2, 0, -1, -1, -1, 0
    for turn in range(movers):
        vertex = trial.troubled[(first_mover + turn) % status.troubled]
        own = colors[vertex]
        for color in range(len(sizes) if sizes[own] > status.low else 0):
            change = clashes[vertex, color] - clashes[vertex, own]
            fits = change <= least and color != own and sizes[color] < status.high
            if fits and (tabu_until[vertex, color] <= now or change < record_change):
                tied = tied + 1 if change == least else 1
                least = change
                if wins_tie(rng, tied):
                    mover, new_color, partner = vertex, color, -1
        _mark_neighbors(graph, marks, vertex, 2)
        other = first_partner
        for _ in range(partners):
            other = other + 1 if other + 1 < len(colors) else 0
            color = colors[other]
            change = clashes[vertex, color] - clashes[vertex, own]
            change += clashes[other, own] - clashes[other, color] - marks[other]
            if change <= least and color != own:
                until = max(tabu_until[vertex, color], tabu_until[other, own])
                if until <= now or change < record_change:
                    tied = tied + 1 if change == least else 1
                    least = change
                    if wins_tie(rng, tied):
                        mover, new_color, partner = vertex, color, other
        _mark_neighbors(graph, marks, vertex, 0)
        work += partners + len(sizes) + graph.start[vertex + 1] - graph.start[vertex]
    status.steps += 1
    if mover >= 0:
        tenure = 5 + below(rng, 10) + movers // 2
        if partner >= 0:
            _move(graph, trial, partner, colors[mover], tenure)
        _move(graph, trial, mover, new_color, tenure)
        status.fewest = min(status.fewest, status.conflicts)
    return int(work)


@kernel
def search(graph: Adjacency, trial: Trial, rng: Array, marks: Array, most: int) -> int:
    """Do steps until no conflict is left, or `most` work is done. Returns the work."""
    work = 0
    while trial.status.conflicts and work < most:
        work += _step(graph, trial, rng, marks)
    return work
