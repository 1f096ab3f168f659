"""The choice of Hertz and Zufferey's moves (Vámošová 2010, 3.3.4 to 3.3.6).

A move (x, i) ↔ (y, j) swaps an ant of color i on x with one of color j on y. Adv, Disadv and Tr,
and any weighted sum of them, have one part for each of (x, i), (x, j), (y, i) and (y, j). The
largest values of the parts bound all moves from x, and all between x and y, so that few moves need
a closer look.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.colonies.hertz_zufferey.colony import Colony
from coloring_ants.kernels.core.basics import halted
from coloring_ants.kernels.core.extremes import larger
from coloring_ants.kernels.core.randomness import below
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

# Values this close are tied: the same sum can round differently for two moves.
TIE = 1e-9

Weights = tuple[float, float, float]  # of Adv, Disadv and Tr


class Survey(NamedTuple):
    """One cycle's scratch. Row 1 of a part is for x and y adjacent, and row 0 for the rest."""

    matrix: Array
    x_gains: Array  # for each j
    y_loses: Array  # for each y: the most, over its colors j
    y_trades: Array  # for each i and y: the most that y's parts add up to, over its colors j
    most_y_trades: Array  # for each i, over all y
    promise: Array  # for each x: no move from it is worth more
    taken: Array  # for each color and vertex: its ants are already in a chosen move
    rng: Array
    halt: Array
    move: Record  # the best found
    scale: Record  # the weights that give the normalized GF and Tr, and their values at 0


def new_survey(matrix: Array, colors: int, rng: Array, halt: Array) -> Survey:
    vertices = len(matrix)
    return Survey(
        matrix=matrix,
        x_gains=np.zeros((2, colors)),
        y_loses=np.zeros((2, vertices)),
        y_trades=np.zeros((2, colors, vertices)),
        most_y_trades=np.zeros((2, colors)),
        promise=np.zeros(vertices),
        taken=np.zeros((colors, vertices), np.uint8),
        rng=rng,
        halt=halt,
        move=record(x=0, y=0, j=0, value=0.0, tied=0, cycle=0),
        scale=record(advantage=0.0, disadvantage=0.0, trail=0.0, least_force=0.0, least_trail=0.0),
    )


@inlined
def _x_loses(colony: Colony, weights: Weights, x: int, i: int, joined: float) -> float:
    advantage, disadvantage = colony.nearby[i, x], -joined * colony.ants[i, x]
    return weights[0] * advantage + weights[1] * disadvantage - weights[2] * colony.trail[i, x]


@inlined
def _y_loses(colony: Colony, weights: Weights, y: int, j: int, joined: float) -> float:
    ants = float(colony.ants[j, y])
    advantage, disadvantage = colony.nearby[j, y], ants * (ants - joined)
    return weights[0] * advantage + weights[1] * disadvantage - weights[2] * colony.trail[j, y]


@inlined
def _gains(colony: Colony, weights: Weights, vertex: int, color: int, joined: float) -> float:
    ants, trail = float(colony.ants[color, vertex]), colony.trail[color, vertex]
    advantage, disadvantage = ants * (ants - joined), colony.nearby[color, vertex]
    return weights[0] * advantage + weights[1] * disadvantage + weights[2] * trail


@kernel
def value_of(
    colony: Colony, survey: Survey, weights: Weights, x: int, i: int, y: int, j: int
) -> float:
    joined = float(survey.matrix[x, y])
    on_x = _x_loses(colony, weights, x, i, joined) + _gains(colony, weights, x, j, joined)
    return on_x + _y_loses(colony, weights, y, j, joined) + _gains(colony, weights, y, i, joined)


@inlined
def _bound_partners(colony: Colony, survey: Survey, weights: Weights) -> None:
    # Color by color, so that each inner loop reads whole rows and runs on vectors.
    apart, adjacent, trades = survey.y_loses[0], survey.y_loses[1], survey.y_trades
    for y in range(len(apart)):
        apart[y] = adjacent[y] = -np.inf
    for j in range(colony.tally.colors):
        for y in range(len(apart)):
            absent = 0.0 if colony.ants[j, y] else -np.inf
            if_apart = _y_loses(colony, weights, y, j, 0.0) + absent
            if_adjacent = _y_loses(colony, weights, y, j, 1.0) + absent
            apart[y], adjacent[y] = larger(apart[y], if_apart), larger(adjacent[y], if_adjacent)
    for i in range(colony.tally.colors):
        if halted(survey.halt):
            return
        most_apart = most_adjacent = -np.inf
        trades_apart, trades_adjacent = trades[0, i], trades[1, i]
        for y in range(len(apart)):
            if_apart = apart[y] + _gains(colony, weights, y, i, 0.0)
            if_adjacent = adjacent[y] + _gains(colony, weights, y, i, 1.0)
            trades_apart[y], trades_adjacent[y] = if_apart, if_adjacent
            most_apart = larger(most_apart, if_apart)
            most_adjacent = larger(most_adjacent, if_adjacent)
        survey.most_y_trades[0, i], survey.most_y_trades[1, i] = most_apart, most_adjacent


@inlined
def _rate_colors(
    colony: Colony, survey: Survey, weights: Weights, x: int, i: int
) -> tuple[float, float]:
    """Fill `x_gains`, and return the most that x's parts add up to, apart and adjacent."""
    apart = adjacent = -np.inf
    cycle = survey.move.cycle
    for j in range(colony.tally.colors):
        barred = -np.inf if j == i or colony.free_at[j, x] > cycle else 0.0
        survey.x_gains[0, j] = if_apart = _gains(colony, weights, x, j, 0.0) + barred
        survey.x_gains[1, j] = if_adjacent = _gains(colony, weights, x, j, 1.0) + barred
        apart, adjacent = larger(apart, if_apart), larger(adjacent, if_adjacent)
    return apart + _x_loses(colony, weights, x, i, 0.0), adjacent + _x_loses(
        colony, weights, x, i, 1.0
    )


@inlined
def _margin(fair: bool) -> float:
    """By how much a move must beat the best so far to matter: a fair draw needs the ties too."""
    return -TIE if fair else TIE


@inlined
def forget_move(survey: Survey) -> None:
    survey.move.value, survey.move.tied = -1e300, 0


@kernel
def improve_move(
    colony: Colony, survey: Survey, weights: Weights, x: int, i: int, fair: bool
) -> None:
    """Put any better move of an ant i off x in `survey.move`. If `fair`, draw among equals.

    The bounds are those of the last `best_move`, which had the same weights.
    """
    move = survey.move
    margin = _margin(fair)
    needed = move.value + margin
    apart, adjacent = _rate_colors(colony, survey, weights, x, i)
    for y in range(len(survey.matrix)):
        joined = survey.matrix[x, y]
        if (adjacent if joined else apart) + survey.y_trades[joined, i, y] < needed:
            continue
        if y == x or colony.free_at[i, y] > move.cycle:
            continue
        with_i = _x_loses(colony, weights, x, i, float(joined))
        with_i += _gains(colony, weights, y, i, float(joined))
        for place in range(colony.held_count[y]):
            j = colony.held[y, place]
            value = with_i + survey.x_gains[joined, j]
            value += _y_loses(colony, weights, y, j, float(joined))
            if value < needed or survey.taken[j, y]:
                continue
            if value >= move.value + TIE:
                move.value, move.tied, needed = value, 0, value + margin
            copies = min(colony.ants[i, x], colony.ants[j, y])
            move.tied += copies
            if move.tied == copies or below(survey.rng, move.tied) < copies:
                move.x, move.y, move.j = x, y, j


@kernel
def best_move(
    colony: Colony, survey: Survey, weights: Weights, colors: Array, sources: Array, fair: bool
) -> float:
    """The largest value in M(t), whose x are `sources`. If M(t) is empty, `move.tied` is 0."""
    _bound_partners(colony, survey, weights)
    forget_move(survey)
    promise, first = survey.promise, 0
    for place in range(len(sources)):
        if halted(survey.halt):
            return 0.0
        x, i = int(np.uint32(sources[place])), int(np.uint32(colors[sources[place]]))
        apart, adjacent = _rate_colors(colony, survey, weights, x, i)
        promise[place] = larger(
            apart + survey.most_y_trades[0, i], adjacent + survey.most_y_trades[1, i]
        )
        if promise[place] > promise[first]:
            first = place
    # The most promising vertex goes first, since its best move rules out most of the others.
    for turn in range(len(sources)):
        place = first if turn == 0 else 0 if turn == first else turn
        if promise[place] >= survey.move.value + _margin(fair) and not halted(survey.halt):
            source = sources[place]
            improve_move(colony, survey, weights, source, int(np.int64(colors[source])), fair)
    return survey.move.value


@kernel
def _span(
    colony: Colony, survey: Survey, weights: Weights, colors: Array, sources: Array
) -> tuple[float, float]:
    """The least value in M(t), and the factor that stretches the values over a length of 1."""
    fair = bool(np.bool_(False))
    most = best_move(colony, survey, weights, colors, sources, fair)
    opposite = -weights[0], -weights[1], -weights[2]
    least = -best_move(colony, survey, opposite, colors, sources, fair)
    return least, 1 / (most - least) if most - least > 1000 * TIE else 0.0


@kernel
def normalize(colony: Colony, survey: Survey, colors: Array, sources: Array) -> None:
    """Set `survey.scale` so that Adv and Disadv, then GF and Tr, run from 0 to 1 over M(t)."""
    scale = survey.scale
    _, advantage = _span(colony, survey, (1.0, 0.0, 0.0), colors, sources)
    _, disadvantage = _span(colony, survey, (0.0, 1.0, 0.0), colors, sources)
    least, force = _span(colony, survey, (advantage, -disadvantage, 0.0), colors, sources)
    scale.advantage, scale.disadvantage = force * advantage, -force * disadvantage
    scale.least_force = force * least
    least, scale.trail = _span(colony, survey, (0.0, 0.0, 1.0), colors, sources)
    scale.least_trail = scale.trail * least


@kernel
def force_and_trail(
    colony: Colony, survey: Survey, x: int, i: int, y: int, j: int
) -> tuple[float, float]:
    """A move's normalized GF and Tr."""
    scale = survey.scale
    force = value_of(colony, survey, (scale.advantage, scale.disadvantage, 0.0), x, i, y, j)
    trail = value_of(colony, survey, (0.0, 0.0, scale.trail), x, i, y, j)
    return max(0.0, force - scale.least_force), max(0.0, trail - scale.least_trail)
