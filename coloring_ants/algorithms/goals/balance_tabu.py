"""A tabu search for a legal coloring whose classes' sizes lie in a given range.

On the way it may break both rules, since classes that are held to their size can hardly change.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.goals.balance_moves import Lists, may_take
from coloring_ants.graph.model import Adjacency
from coloring_ants.kernels.core.randomness import below, wins_tie
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

_FORBIDDEN = 1 << 28  # in `clashes`, for a color that the vertex is not given
# On a large graph, a step looks at only so many vertices in conflict, and so many others.
_MOST_MOVERS, _MOST_OTHERS = 48, 1000
# A conflict's cost is fixed. That of a vertex too many or too few rises while those prevail.
_CONFLICT, _MOST_PENALTY, _PENALTY_STEPS = 8, 40, 20


class Trial(NamedTuple):
    """A coloring that may have conflicts, with the tables of its search."""

    colors: Array
    sizes: Array
    clashes: Array  # for each vertex and color, the neighbors that have it
    tabu_until: Array
    troubled: Array  # the vertices in conflict
    place: Array  # of each vertex in `troubled`, or −1
    status: Record
    choice: Record  # the best move of a step so far


def new_trial(vertices: int, available: int) -> Trial:
    status = record(
        low=0, high=0, conflicts=0, excess=0, penalty=0, troubled=0, steps=0, tolerance=0
    )
    choice = record(change=0, tied=0, vertex=0, color=0, partner=0)
    colors, troubled, place = (np.zeros(vertices, np.int32) for _ in range(3))
    clashes, tabu_until = (np.zeros((vertices, available), np.int32) for _ in range(2))
    return Trial(
        colors, np.zeros(available, np.int64), clashes, tabu_until, troubled, place, status, choice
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
def _excess(trial: Trial, size: int) -> int:
    """How far a class of this size is outside the range."""
    return int(max(0, size - trial.status.high, trial.status.low - size))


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
    trial.status.excess -= _excess(trial, trial.sizes[old]) + _excess(trial, trial.sizes[color])
    trial.sizes[old] -= 1
    trial.sizes[color] += 1
    trial.status.excess += _excess(trial, trial.sizes[old]) + _excess(trial, trial.sizes[color])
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
    status.excess, status.penalty = 0, _CONFLICT  # as they will be after the last pass
    return bool(cheapest < _FORBIDDEN)


@inlined
def _mark_neighbors(graph: Adjacency, marks: Array, vertex: int, mark: int) -> None:
    for place in range(graph.start[vertex], graph.start[vertex + 1]):
        marks[graph.neighbors[place]] = mark


@inlined
def _offer(choice: Record, rng: Array, change: int, vertex: int, color: int, partner: int) -> None:
    choice.tied = choice.tied + 1 if change == choice.change else 1
    choice.change = change
    if wins_tie(rng, choice.tied):
        choice.vertex, choice.color, choice.partner = vertex, color, partner


@kernel
def _offer_moves(trial: Trial, rng: Array, vertex: int) -> None:
    """A vertex without a conflict may move only to bring the sizes nearer to their range."""
    status, sizes, own = trial.status, trial.sizes, trial.colors[vertex]
    leaving = _excess(trial, sizes[own] - 1) - _excess(trial, sizes[own])
    now = trial.clashes[vertex, own]
    for color in range(len(sizes)):
        excess = leaving + _excess(trial, sizes[color] + 1) - _excess(trial, sizes[color])
        added = int(trial.clashes[vertex, color] - now)
        change = _CONFLICT * added + status.penalty * excess
        if change <= trial.choice.change and color != own and (now > 0 or excess < 0):
            solves = status.conflicts + added == 0 and status.excess + excess == 0
            if solves or trial.tabu_until[vertex, color] <= status.steps:
                _offer(trial.choice, rng, change, vertex, color, -1)


@kernel
def _offer_swaps(graph: Adjacency, trial: Trial, rng: Array, marks: Array, vertex: int) -> None:
    colors, clashes, tabu_until = trial.colors, trial.clashes, trial.tabu_until
    own, other = colors[vertex], below(rng, len(colors))
    _mark_neighbors(graph, marks, vertex, 2)
    for _ in range(min(len(colors), _MOST_OTHERS)):
        other = other + 1 if other + 1 < len(colors) else 0
        color = colors[other]
        added = int(clashes[vertex, color] - clashes[vertex, own])
        added += clashes[other, own] - clashes[other, color] - marks[other]
        if _CONFLICT * added <= trial.choice.change and color != own:
            solves = trial.status.conflicts + added == 0 and trial.status.excess == 0
            if (
                solves
                or max(tabu_until[vertex, color], tabu_until[other, own]) <= trial.status.steps
            ):
                _offer(trial.choice, rng, _CONFLICT * added, vertex, color, other)
    _mark_neighbors(graph, marks, vertex, 0)


@kernel
def _step(graph: Adjacency, trial: Trial, rng: Array, marks: Array) -> int:
    """Make the best move or swap that is not tabu. Returns the work."""
    status, choice, vertices = trial.status, trial.choice, len(trial.colors)
    movers, others = min(status.troubled, _MOST_MOVERS), min(vertices, _MOST_OTHERS)
    choice.change, choice.tied, choice.vertex = _FORBIDDEN, 0, -1
    first, work = below(rng, max(1, status.troubled)), 50
    for turn in range(movers):
        vertex = int(trial.troubled[(first + turn) % status.troubled])
        _offer_moves(trial, rng, vertex)
        _offer_swaps(graph, trial, rng, marks, vertex)
        work += others + len(trial.sizes) + graph.start[vertex + 1] - graph.start[vertex]
    first = below(rng, vertices)
    for turn in range(others if status.excess else 0):
        vertex = (first + turn) % vertices
        if trial.place[vertex] < 0 and trial.sizes[trial.colors[vertex]] > status.low:
            _offer_moves(trial, rng, vertex)
            work += len(trial.sizes)
    status.steps += 1
    if choice.vertex >= 0:
        tenure = 1 + below(rng, 10) + movers // 2
        if choice.partner >= 0:
            _move(graph, trial, choice.partner, trial.colors[choice.vertex], tenure)
        _move(graph, trial, choice.vertex, choice.color, tenure)
    return int(work)


@kernel
def search(graph: Adjacency, trial: Trial, rng: Array, marks: Array, most: int) -> int:
    """Do steps until neither conflict nor excess is left, or `most` work is done. Returns it."""
    status, work = trial.status, 0
    while (status.conflicts or status.excess) and work < most:
        work += _step(graph, trial, rng, marks)
        if status.steps % _PENALTY_STEPS == 0:
            rise = 1 if status.excess > status.conflicts else -1
            status.penalty = min(max(1, status.penalty + rise), _MOST_PENALTY)
    return work
