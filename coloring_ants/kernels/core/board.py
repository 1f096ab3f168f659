"""The board: what an algorithm and the engine both see of a run.

Every algorithm's loop is `while running(board): ...; end_cycle(board)`.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.kernels.core.basics import UNCOLORED, copy_into, halted
from coloring_ants.kernels.core.journal import Journal, journal
from coloring_ants.kernels.core.randomness import stream
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

NONE_YET = 1 << 40
TRACE_ROWS = 1024


class Board(NamedTuple):
    """The arrays that a search and the engine share."""

    status: Record  # see new_board
    colors: Array  # int32: the coloring being worked on, from 0, or UNCOLORED
    best: Array  # the best legal coloring, numbered without gaps
    closest: Array  # with a target: the coloring within it that has the fewest conflicts
    rng: Array
    trace: Array  # cycle, conflicts, available and best colors, at evenly spaced cycles
    renumbering: Array  # scratch
    halt: Array  # set by another thread to make kernels return
    journal: Journal


def new_board(vertices: int, seed: int, target: int = 0, limited: bool = False) -> Board:
    status = record(
        # The algorithm keeps these up to date.
        available=0,  # how many colors it is trying, or has used so far
        conflicts=0,  # conflicting edges in `colors`
        finished=0,  # its own stop rule has ended it
        proven=0,  # it has proved that fewer colors than this are impossible
        # The engine sets these.
        target=target,  # the colors asked for, or 0
        limited=int(limited),  # a limit replaces the algorithm's own stop rule
        until=0,  # the cycle at which to return
        # The functions below keep these.
        cycle=0,
        best_colors=NONE_YET,
        closest_conflicts=NONE_YET,
        improved=0,
        trace_rows=0,
        trace_stride=1,
    )
    colors, best, closest = (np.full(vertices, UNCOLORED, np.int32) for _ in range(3))
    return Board(
        status=status,
        colors=colors,
        best=best,
        closest=closest,
        rng=stream(seed),
        trace=np.zeros((TRACE_ROWS, 4), np.int64),
        renumbering=np.zeros(vertices + 1, np.int32),
        halt=np.zeros(1, np.uint8),
        journal=journal(),
    )


@kernel
def running(board: Board) -> bool:
    """Whether to begin another cycle. After an improvement the engine gets a turn, to verify it."""
    status = board.status
    if status.cycle >= status.until or status.finished or status.improved:
        return False
    return not halted(board.halt)


@inlined
def finish_unless_limited(board: Board) -> None:
    """Call when the paper's stop rule is met; a limit on time or cycles overrules it."""
    if not board.status.limited:
        board.status.finished = 1


@kernel
def offer(board: Board, colors: Array) -> int:
    """Keep a complete legal coloring if it is the best so far. Returns its number of colors."""
    number = board.renumbering
    number[:] = 0
    for color in colors:
        number[color] = 1
    used = 0
    for color in range(len(number)):
        present = number[color]
        number[color] = used
        used += present
    if used < board.status.best_colors:
        board.status.best_colors = used
        board.status.improved = 1
        for vertex in range(len(colors)):
            board.best[vertex] = number[colors[vertex]]
    return used


@kernel
def _keep_if_within_target(board: Board, colors: Array, conflicts: int) -> None:
    for color in colors:
        if color == UNCOLORED or color >= board.status.target:
            return
    board.status.closest_conflicts = conflicts
    copy_into(board.closest, colors)


@inlined
def offer_near_miss(board: Board, colors: Array, conflicts: int) -> None:
    """Keep a coloring with conflicts, as the answer in case the target is never reached."""
    if board.status.target > 0 and conflicts < board.status.closest_conflicts:
        _keep_if_within_target(board, colors, conflicts)


@kernel
def add_to_trace(board: Board) -> None:
    """When the trace is full, every other row goes, so its size is fixed."""
    status, trace = board.status, board.trace
    if status.trace_rows == TRACE_ROWS:
        for kept in range(TRACE_ROWS // 2):
            copy_into(trace[kept], trace[2 * kept])
        status.trace_rows //= 2
        status.trace_stride *= 2
    row = trace[status.trace_rows]
    row[0], row[1], row[2] = status.cycle, status.conflicts, status.available
    row[3] = status.best_colors if status.best_colors < NONE_YET else 0
    status.trace_rows += 1


@kernel
def end_cycle(board: Board) -> None:
    status = board.status
    status.cycle += 1
    if status.available <= status.target:
        offer_near_miss(board, board.colors, status.conflicts)
    if status.cycle & (status.trace_stride - 1) == 0:
        add_to_trace(board)
