"""XRLF's trial: an independent set that takes many edges out of the uncolored graph.

A vertex is *free* while it can join the set (W in Johnson and others 1991), and *blocked* once a
neighbor has (X). Its weight is its number of uncolored neighbors.
"""

import math
from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.bit_sets import (
    bit_count,
    count_common,
    holds,
    include,
    neighbor_sets,
)
from coloring_ants.kernels.core.journal import Journal, consider
from coloring_ants.kernels.core.randomness import below
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

MOST_FREE = 63  # so that a set of them is one signed word
MOST_NODES = 50_000


class Trial(NamedTuple):
    """Scratch, which `open_trial` resets."""

    tally: Record
    adjacent: Array  # each vertex's neighbors, as bits
    members: Array
    free: Array
    blocked: Array  # as bits
    masks: Array  # the exhaustive search's graph: each free vertex's free neighbors, by place
    stack: Array  # its open branches: the candidates, the chosen, and their weight


def new_trial(graph: Graph) -> Trial:
    adjacent = neighbor_sets(graph)
    return Trial(
        tally=record(size=0, free=0, weight=0),
        adjacent=adjacent,
        members=np.zeros(graph.vertex_count, np.int64),
        free=np.zeros(graph.vertex_count, np.int64),
        blocked=np.zeros(adjacent.shape[1], np.uint64),
        masks=np.zeros(MOST_FREE, np.int64),
        stack=np.zeros((MOST_FREE + 2, 3), np.int64),
    )


@inlined
def open_trial(trial: Trial, uncolored: Array) -> None:
    tally = trial.tally
    tally.size = tally.free = tally.weight = 0
    for word in range(len(trial.blocked)):
        trial.blocked[word] = 0
    for vertex in range(len(trial.free)):
        if holds(uncolored, vertex):
            trial.free[tally.free] = vertex
            tally.free += 1


@kernel
def join(trial: Trial, weights: Array, vertex: int) -> None:
    tally, kept = trial.tally, 0
    trial.members[tally.size] = vertex
    tally.size += 1
    tally.weight += weights[vertex]
    for place in range(tally.free):
        other = trial.free[place]
        if holds(trial.adjacent[vertex], other):
            include(trial.blocked, other)
        elif other != vertex:
            trial.free[kept] = other
            kept += 1
    tally.free = kept


@inlined
def best_candidate(trial: Trial, draws: int, color: int, rng: Array, journal: Journal) -> int:
    """Of some random free vertices, the first with the most blocked neighbors."""
    chosen, most, first_row = 0, -1, journal.tally.candidates
    for _ in range(draws):
        vertex = trial.free[below(rng, trial.tally.free)]
        blocked = count_common(trial.adjacent[vertex], trial.blocked)
        consider(journal, vertex, color, math.nan, blocked, 0)
        if blocked > most:
            chosen, most = vertex, blocked
    for row in range(first_row, journal.tally.candidates):
        if journal.candidates[row, 0] == chosen:
            journal.candidates[row, 4] = 1
            break
    return chosen


@inlined
def _first(places: int) -> int:
    return bit_count(np.uint64((places & -places) - 1))


@inlined
def _most_to_gain(trial: Trial, weights: Array, places: int) -> int:
    """Cover the candidates by cliques; a set can take only one vertex from each."""
    bound = 0
    while places:
        bound += weights[trial.free[_first(places)]]
        clique = places
        while clique:
            place = _first(clique)
            places ^= 1 << place
            clique &= trial.masks[place]
    return bound


@inlined
def _list_heaviest_first(trial: Trial, weights: Array) -> None:
    free, count = trial.free, trial.tally.free
    for end in range(1, count):
        vertex, place = free[end], end
        while place and weights[free[place - 1]] < weights[vertex]:
            free[place] = free[place - 1]
            place -= 1
        free[place] = vertex
    for place in range(count):
        mask = 0
        for other in range(count):
            mask |= holds(trial.adjacent[free[place]], free[other]) << other
        trial.masks[place] = mask


@kernel
def finish_exhaustively(trial: Trial, weights: Array) -> None:
    """Add the heaviest independent set of the free vertices, which are at most MOST_FREE."""
    _list_heaviest_first(trial, weights)
    stack, tally = trial.stack, trial.tally
    stack[0, 0], stack[0, 1], stack[0, 2] = ~(-1 << tally.free), 0, 0
    height, nodes, best, heaviest = 1, 0, 0, -1
    while height and nodes < MOST_NODES:
        height -= 1
        places, chosen, weight = stack[height, 0], stack[height, 1], stack[height, 2]
        while places and weight + _most_to_gain(trial, weights, places) > heaviest:
            nodes += 1
            place = _first(places)
            places ^= 1 << place
            if places & trial.masks[place]:
                stack[height, 0], stack[height, 1], stack[height, 2] = places, chosen, weight
                height += 1
            places &= ~trial.masks[place]
            chosen |= 1 << place
            weight += weights[trial.free[place]]
        if weight > heaviest:
            best, heaviest = chosen, weight
    # A search that was cut short may have left room. The exact ending relies on maximal sets.
    for place in range(tally.free):
        if trial.masks[place] & best == 0:
            best |= 1 << place
            trial.members[tally.size] = trial.free[place]
            tally.size += 1
            tally.weight += weights[trial.free[place]]
    tally.free = 0
