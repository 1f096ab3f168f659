"""TabuCol's steps on adjacency lists: for large sparse graphs, and where bytes would overflow."""

import numpy as np

from coloring_ants.graph.model import Adjacency
from coloring_ants.kernels.core.basics import neighbors_of
from coloring_ants.kernels.core.randomness import below
from coloring_ants.kernels.tabu.state import Tabu, delist, enlist
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined

_NO_MOVE = 1 << 30


@inlined
def _change_if_allowed(tabu: Tabu, colors: Array, vertex: int, color: int) -> int:
    tally = tabu.tally
    change = tabu.table[vertex, color] - tabu.own[vertex]
    free = tabu.free_at[vertex, color] <= tally.moves and color != colors[vertex]
    return change if free or tally.conflicts + change < tally.fewest else _NO_MOVE


@inlined
def choose(tabu: Tabu, colors: Array, rng: Array) -> None:
    """Put a best allowed move in the tally; `tied` is 0 if there is none."""
    tally, best, rows, tied = tabu.tally, _NO_MOVE - 1, 0, 0
    for place in range(tally.conflicting):
        vertex, count = tabu.listed[place], 0
        own = tabu.own[vertex]
        for color in range(tally.colors):
            if tabu.table[vertex, color] - own <= best:
                change = _change_if_allowed(tabu, colors, vertex, color)
                if change < best:
                    best, rows, tied, count = change, 0, 0, 0
                count += change == best
        if count:
            tabu.ties[rows, 0], tabu.ties[rows, 1] = vertex, count
            rows, tied = rows + 1, tied + count
    tally.tied = tied
    if tied:
        drawn, row, color = below(rng, tied), 0, -1
        while drawn >= tabu.ties[row, 1]:
            drawn, row = drawn - tabu.ties[row, 1], row + 1
        while drawn >= 0:
            color += 1
            drawn -= _change_if_allowed(tabu, colors, tabu.ties[row, 0], color) == best
        tally.vertex, tally.new, tally.change = tabu.ties[row, 0], color, best


@inlined
def update(graph: Adjacency, tabu: Tabu, colors: Array, vertex: int, old: int, new: int) -> None:
    """Bring the neighbors of a vertex that has moved up to date."""
    table, own = tabu.table, tabu.own
    for neighbor in neighbors_of(graph, vertex):
        table[neighbor, np.uint64(old)] -= 1
        table[neighbor, np.uint64(new)] += 1
        if colors[neighbor] == old:
            own[neighbor] -= 1
            if own[neighbor] == 0:
                delist(tabu, neighbor)
        elif colors[neighbor] == new:
            own[neighbor] += 1
            if own[neighbor] == 1:
                enlist(tabu, neighbor)
