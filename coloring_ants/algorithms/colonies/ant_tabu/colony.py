"""The compiled steps of a cycle of `ant-tabu`."""

from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.colonies.ant_tabu.ant import Ant, World, build, improve
from coloring_ants.algorithms.colonies.ant_tabu.story import COMPARED, LAID, LOWERED, STEERED, WIPED
from coloring_ants.kernels.core.basics import copy_into, halted
from coloring_ants.kernels.core.board import Board, end_cycle, finish_unless_limited, offer
from coloring_ants.kernels.core.journal import tell
from coloring_ants.kernels.core.randomness import branch
from coloring_ants.kernels.search.crossover import Classes, likeness
from coloring_ants.support.arrays import Array, Record
from coloring_ants.support.jit import kernel


class Colony(NamedTuple):
    """What each ant of the latest cycle made. No ant reads it."""

    colorings: Array
    conflicts: Array
    moves: Array
    deposits: Array


def new_colony(ants: int, vertices: int) -> Colony:
    conflicts, moves = np.zeros(ants, np.int64), np.zeros(ants, np.int64)
    return Colony(np.zeros((ants, vertices), np.int32), conflicts, moves, np.zeros(ants))


@kernel
def send_ant(world: World, colony: Colony, board: Board, ant: Ant, number: int) -> None:
    """One ant makes one coloring. It writes only to its scratch and to its rows of `colony`."""
    branch(board.rng, board.status.cycle, number, ant.rng)
    build(world, ant, board.halt, board.journal, number)
    if not halted(board.halt):
        colony.moves[number] = improve(world, ant, board.halt, board.journal, number)
        colony.conflicts[number] = ant.tabu.tally.fewest
        copy_into(colony.colorings[number], ant.tabu.kept)


@kernel
def agreement_of(colorings: Array, classes: Classes) -> float:
    """The mean share of the vertices on which an ant and the next one agree."""
    alike = 0
    for ant in range(1, len(colorings)):
        alike += likeness(colorings[ant - 1], colorings[ant], classes)
    return alike / ((len(colorings) - 1) * colorings.shape[1])


@kernel
def close_cycle(tally: Record, settings: Record, colony: Colony, board: Board) -> None:
    """Put the best ant's coloring on the board, and lower k if it is legal."""
    status, journal, colors, conflicts = board.status, board.journal, board.colors, colony.conflicts
    ants, best, total = len(conflicts), 0, 0
    for ant in range(ants):
        total += conflicts[ant]
        if conflicts[ant] < conflicts[best]:
            best = ant
    copy_into(colors, colony.colorings[best])
    status.available, status.conflicts = tally.available, conflicts[best]
    tell(journal, COMPARED, colors, ants, best, conflicts[best], total / ants)
    tell(journal, STEERED, colors, tally.agreement, tally.noise)
    if tally.wiping:
        tell(journal, WIPED, colors)
    else:
        tell(journal, LAID, colors, tally.kept, colony.deposits[best])
    if status.conflicts == 0:
        used = offer(board, colors)
        tally.available = max(1, used - 1)
        tell(journal, LOWERED, colors, used, used - 1)
    end_cycle(board)
    if status.cycle >= settings.cycles:
        finish_unless_limited(board)
