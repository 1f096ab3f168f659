"""The start, main loop and jolt of `vamosova` (Vámošová 2010, sections 4.1 and 4.5)."""

import math

import numpy as np

from coloring_ants.algorithms.base import Task
from coloring_ants.algorithms.colonies.vamosova.ants import (
    NOWHERE,
    Colony,
    World,
    conflicts_at,
    move_ant,
    new_colony,
    new_world,
    paint,
    recount,
    step_to,
    visit,
)
from coloring_ants.algorithms.colonies.vamosova.story import (
    FADED,
    JOLTED,
    SOLVED,
    STOPPED,
    WALKED,
    WITHDREW,
)
from coloring_ants.algorithms.starting import Improving
from coloring_ants.algorithms.visuals import Ants, Trail
from coloring_ants.kernels.construct.greedy import color_marks, squeeze
from coloring_ants.kernels.construct.rlf import mxrlf_coloring
from coloring_ants.kernels.core.basics import copy_into, halted, neighbors_of
from coloring_ants.kernels.core.board import (
    Board,
    end_cycle,
    finish_unless_limited,
    offer,
    offer_near_miss,
    running,
)
from coloring_ants.kernels.core.extremes import larger, smaller
from coloring_ants.kernels.core.journal import Journal, tell
from coloring_ants.kernels.core.randomness import below, shuffle
from coloring_ants.support.arrays import Array, Record
from coloring_ants.support.jit import inlined, kernel

NORMALIZATIONS = ("clip", "rescale")
_CLIP = NORMALIZATIONS.index("clip")


@kernel
def restart_with(world: World, colony: Colony, available: int, marks: Array) -> None:
    """Recolor greedily within fewer colors, and scatter the ants. Their trails stay."""
    tally = colony.tally
    squeeze(world.graph, colony.colors, available, marks)
    tally.available = available
    recount(world.graph, colony)
    tally.fewest_conflicts = tally.conflicts
    tally.solved = tally.unimproved = tally.unjolted = 0
    for ant in range(available * world.settings.ants):
        colony.paths[ant, -1], colony.oldest[ant] = NOWHERE, 0
        for place in range(colony.visited.shape[1]):
            colony.visited[ant, place] = NOWHERE
        step_to(colony, ant, below(colony.rng, len(colony.colors)))


@kernel
def evaporate(colony: Colony, settings: Record, journal: Journal) -> None:
    """Multiply the trail of the available colors by ρ, and normalize it into [0, 1]."""
    rho, least, most = settings.rho, math.inf, -math.inf
    for color in range(colony.tally.available):
        trail = colony.trail[color]
        for vertex in range(len(trail)):
            least, most = smaller(least, trail[vertex]), larger(most, trail[vertex])
    least, most = rho * least, rho * most
    floor, span = (0.0, 1.0) if settings.normalize == _CLIP else (least, most - least)
    scale = 1 / span if span > 1e-300 else 0.0
    for color in range(colony.tally.available):
        trail = colony.trail[color]
        for vertex in range(len(trail)):
            value = (rho * trail[vertex] - floor) * scale
            # Processors slow down on the tiny numbers that evaporation would otherwise reach.
            trail[vertex] = 0.0 if value < 1e-100 else 1.0 if value > 1 else value
    tell(journal, FADED, colony.colors, least, most)


@inlined
def withdraw_color(world: World, colony: Colony, marks: Array, journal: Journal) -> None:
    last, members = colony.tally.available - 1, 0
    for color in colony.colors:
        members += color == last
    restart_with(world, colony, last, marks)
    tell(journal, WITHDREW, colony.colors, last, members, colony.tally.conflicts)
    evaporate(colony, world.settings, journal)


@kernel
def jolt(world: World, colony: Colony) -> int:
    """ModJolt: recolor a tenth of the conflicting vertices' neighbors. Returns how many."""
    graph, tally, colors, near = world.graph, colony.tally, colony.colors, np.int64(0)
    for vertex in range(len(colors)):
        for neighbor in neighbors_of(graph, vertex):
            if conflicts_at(colony, neighbor):
                world.candidates[near] = vertex
                near += 1
                break
    shuffle(colony.rng, world.candidates[:near])
    shaken, palette = (near + 9) // 10, (4 * tally.available + 4) // 5
    for vertex in world.candidates[:shaken]:
        paint(graph, colony, vertex, below(colony.rng, palette))
    return int(shaken)


@inlined
def walk(world: World, colony: Colony, board: Board) -> bool:
    """Give each ant a turn, until no conflict is left. After a halt, the next call goes on."""
    tally, journal = colony.tally, board.journal
    if tally.turns == 0:
        tally.recolorings, tally.refusals, tally.opening_conflicts = 0, 0, tally.conflicts
    while tally.conflicts and tally.turns < tally.available * world.settings.ants:
        if halted(board.halt):
            return False
        color = tally.turns % tally.available
        vertex = move_ant(world, colony, tally.turns, color, journal)
        visit(world.graph, colony, vertex, color, journal)
        tally.turns += 1
    turns, before, after = tally.turns, tally.opening_conflicts, tally.conflicts
    tell(journal, WALKED, colony.colors, turns, tally.recolorings, tally.refusals, before, after)
    tally.moves += turns
    tally.turns = 0
    return True


@inlined
def take_stock(world: World, colony: Colony, board: Board) -> None:
    """After the ants' turns, which never add a conflict: keep a legal coloring, or else go on."""
    tally, journal, colors = colony.tally, board.journal, colony.colors
    tally.unimproved += 1
    tally.unjolted += 1
    if tally.conflicts < tally.fewest_conflicts or tally.conflicts == 0:
        tally.fewest_conflicts = tally.conflicts
        tally.unimproved = tally.unjolted = 0
    if tally.conflicts == 0:
        tally.solved = 1
        tell(journal, SOLVED, colors, offer(board, colors))
        return
    evaporate(colony, world.settings, journal)
    if tally.unjolted >= world.settings.jolt_cycles:
        before = tally.conflicts
        offer_near_miss(board, colors, before)
        shaken = jolt(world, colony)
        tell(journal, JOLTED, colors, tally.unimproved, shaken, before, tally.conflicts)
        tally.unjolted = 0
        tally.jolts += 1


@kernel
def publish(colony: Colony, board: Board) -> None:
    copy_into(board.colors, colony.colors)
    board.status.available, board.status.conflicts = colony.tally.available, colony.tally.conflicts


@kernel
def run_cycles(world: World, colony: Colony, marks: Array, board: Board) -> None:
    tally, status = colony.tally, board.status
    while running(board):
        # Put off from the last cycle, so that its legal coloring could be seen.
        if tally.solved and tally.available > 1:
            withdraw_color(world, colony, marks, board.journal)
        if not walk(world, colony, board):
            return
        take_stock(world, colony, board)
        publish(colony, board)
        end_cycle(board)
        if tally.unimproved >= world.settings.break_cycles:
            finish_unless_limited(board)
        if status.finished:
            tell(board.journal, STOPPED, colony.colors, status.cycle, tally.unimproved)


class Vamosova(Improving):
    """Ants of one color each jump between vertices, and give them that color."""

    starts_from = "mxrlf"
    state: Colony

    def __init__(self, task: Task, board: Board) -> None:
        super().__init__(task, board)
        graph, settings = task.graph, task.settings
        legal = mxrlf_coloring(graph, int(settings.class_limit))
        used = offer(board, legal)
        available = min(int(board.status.target) or max(used - 1, 1), used)
        self._world, self._marks = new_world(graph, settings), color_marks(graph)
        self.state = colony = new_colony(len(legal), available, settings.ants, settings.tabu)
        colony.colors[:], colony.rng[:] = legal, board.rng
        restart_with(self._world, colony, available, self._marks)
        publish(colony, board)

    def advance(self, board: Board) -> None:
        run_cycles(self._world, self.state, self._marks, board)

    def ants(self, board: Board) -> Ants:
        colors = np.tile(np.arange(self.state.tally.available), self.task.settings.ants)
        return Ants(self.state.paths[: len(colors)].copy(), colors)

    def trail(self, board: Board) -> Trail:
        values = self.state.trail[: self.state.tally.available].T.copy()
        return Trail("cells", "This color lately removed conflicts here", values)

    def counters(self) -> dict[str, int]:
        return {"moves": int(self.state.tally.moves), "jolts": int(self.state.tally.jolts)}
