"""Hertz and Zufferey's ants and their trail (Vámošová 2010, 3.3.4 and 3.3.6)."""

from typing import NamedTuple

import numpy as np

from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import kernel

_FAINTEST = 1e-100  # a trail stops here, short of the tiny numbers that processors are slow with


class Colony(NamedTuple):
    """The tables have a row for each color and a column for each vertex."""

    ants: Array  # N
    nearby: Array  # the ants on the vertex's neighbors
    trail: Array  # tr
    free_at: Array  # the cycle from which ants of the color may come back
    held: Array  # a row for each vertex: the colors of its ants
    held_count: Array
    tally: Record  # the colors in play, and the stage's progress


class Swaps(NamedTuple):
    """The last cycle's moves (v, c) ↔ (y, j)."""

    rows: Array  # y, j, and how many times the move is made
    tally: Record


def new_colony(vertices: int, colors: int) -> Colony:
    return Colony(
        ants=np.zeros((colors, vertices), np.int32),
        nearby=np.zeros((colors, vertices), np.int32),
        trail=np.zeros((colors, vertices)),
        free_at=np.zeros((colors, vertices), np.int64),
        held=np.zeros((vertices, colors), np.uint16),
        held_count=np.zeros(vertices, np.int32),
        tally=record(colors=0, fewest_conflicts=0, idle=0, stages=0, moves=0),
    )


def new_swaps(colors: int) -> Swaps:
    return Swaps(np.zeros((colors, 3), np.int64), record(vertex=0, color=0, count=0))


@kernel
def place_ants(colony: Colony, degrees: Array, colors: int) -> None:
    colony.tally.colors = colors
    for color in range(colors):
        for vertex in range(len(degrees)):
            colony.ants[color, vertex], colony.nearby[color, vertex] = 1, degrees[vertex]
            colony.trail[color, vertex], colony.free_at[color, vertex] = 1.0, 0
    for vertex in range(len(degrees)):
        list_held(colony, vertex)


@kernel
def list_held(colony: Colony, vertex: int) -> None:
    count = 0
    for color in range(colony.tally.colors):
        colony.held[vertex, count] = color
        count += colony.ants[color, vertex] > 0
    colony.held_count[vertex] = count


@kernel
def swap_ants(colony: Colony, matrix: Array, x: int, i: int, y: int, j: int, count: int) -> None:
    colony.ants[i, x] -= count
    colony.ants[i, y] += count
    colony.ants[j, y] -= count
    colony.ants[j, x] += count
    for vertex in range(len(matrix)):
        change = count * (np.int64(matrix[y, vertex]) - np.int64(matrix[x, vertex]))
        colony.nearby[i, vertex] += change
        colony.nearby[j, vertex] -= change
    list_held(colony, x)
    list_held(colony, y)


@kernel
def update_trail(
    colony: Colony, swaps: Swaps, settings: Record, delta: float, fresh: Array
) -> None:
    """The seven cases of 3.3.6. `fresh` is scratch for the trail of v and of each partner."""
    trail, colors = colony.trail, colony.tally.colors
    v, c, rows, count = swaps.tally.vertex, swaps.tally.color, swaps.rows, swaps.tally.count
    for color in range(colors):
        fresh[count, color] = settings.rho * trail[color, v]
    fresh[count, c] = settings.rho_strong * trail[c, v]
    for place in range(count):
        y, j = rows[place, 0], rows[place, 1]
        fresh[count, j] = settings.rho * trail[j, v] + 2 * delta
        for color in range(colors):
            gain = delta if color == c else delta / 2
            fresh[place, color] = settings.rho * trail[color, y] + gain
        for row in rows[:count]:
            if row[0] == y:
                fresh[place, row[1]] = settings.rho * trail[row[1], y]
    light = settings.rho_light
    for color in range(colors):
        for vertex in range(trail.shape[1]):
            faded = light * trail[color, vertex]
            trail[color, vertex] = faded if faded > _FAINTEST else _FAINTEST
    for place in range(count + 1 if count else 0):
        for color in range(colors):
            trail[color, rows[place, 0] if place < count else v] = fresh[place, color]
