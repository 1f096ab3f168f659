"""`ant-tabu` as one of the searches of `auto`."""

from functools import partial

import numpy as np

from coloring_ants.algorithms.assistant import with_assistant
from coloring_ants.algorithms.automatic.members import Member, Report, stream_for, tabu_costs
from coloring_ants.algorithms.colonies.ant_tabu.ant import World
from coloring_ants.algorithms.colonies.ant_tabu.ant_tabu import ALGORITHM
from coloring_ants.algorithms.colonies.ant_tabu.colony import Colony, assist, do_cycle, new_colony
from coloring_ants.algorithms.colonies.ant_tabu.steering import new_tally, take_fewer_colors
from coloring_ants.algorithms.colonies.ant_tabu.trail import new_trail
from coloring_ants.algorithms.deferred import Deferred
from coloring_ants.algorithms.settings import settings_for
from coloring_ants.algorithms.threads import ThreadPool
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.basics import copy_into
from coloring_ants.kernels.core.board import Board, new_board
from coloring_ants.kernels.tabu.state import new_tabu_graph
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.compiling.jobs import CompileJob
from coloring_ants.support.jit import kernel

KERNELS = Deferred(CompileJob("the ants of auto", __name__))


@kernel
def _send_ants(
    world: World, colony: Colony, costs: Array, turn: Record, shown: Array, board: Board
) -> None:
    tally = world.tally
    if turn.goal < tally.available:
        take_fewer_colors(tally, turn.goal)
    while turn.done < turn.until and turn.conflicts:
        best = do_cycle(world, colony, board)
        if best < 0:
            return
        copy_into(shown, colony.colorings[best])
        turn.conflicts = colony.conflicts[best]
        turn.fewest = min(turn.fewest, turn.conflicts)
        turn.done = costs[0] * tally.moves + costs[1] * tally.scanned + costs[2] * tally.cycle


class Ants(Member):
    """The colony with its defaults. It is told the goal, and never sees the best coloring."""

    def __init__(self, graph: Graph, most_colors: int, rng: Array) -> None:
        vertices, tabu_graph = graph.vertex_count, new_tabu_graph(graph)
        values, tally = ALGORITHM.resolve(vertices, {}), new_tally(vertices, most_colors)
        settings = settings_for(ALGORITHM, values)
        self._world = World(tabu_graph, new_trail(graph), stream_for(rng, 3), settings, tally)
        self._colony = new_colony(tabu_graph, int(settings.ants), most_colors)
        self._costs = np.array([*tabu_costs(graph, tabu_graph, most_colors), vertices**2 // 2])
        self._turn = record(goal=most_colors, first=0, until=0, done=0, conflicts=0, fewest=0)
        self._shown, self._silent = np.zeros(vertices, np.int32), new_board(0, seed=0)
        self.state = self._world.trail, tally, self._turn, self._shown

    def aim(self, best: Array, goal: int, own: bool) -> None:
        self._turn.goal = goal
        self._turn.conflicts = self._turn.fewest = len(best) ** 2

    def open_round(self, work: int) -> None:
        turn = self._turn
        turn.first, turn.until = turn.done, turn.done + work
        turn.conflicts = max(1, turn.conflicts)

    def work(self, thread_pool: ThreadPool, board: Board) -> None:
        if KERNELS.wait(board.halt):
            self.send_ants(thread_pool, board)

    def send_ants(self, thread_pool: ThreadPool, board: Board) -> None:
        world, colony, mine = self._world, self._colony, self._silent._replace(halt=board.halt)
        lead = partial(_send_ants, world, colony, self._costs, self._turn, self._shown, mine)
        second_half = partial(assist, world, colony, mine)
        with_assistant(thread_pool, board, colony.job_slot, lead, second_half)

    def close_round(self) -> Report:
        turn = self._turn
        return Report(
            self._shown, int(turn.conflicts), int(turn.fewest), int(turn.done - turn.first)
        )


def precompile() -> None:
    """Compile or load the kernels."""
    edge, board = Graph.from_pairs("one edge", 2, [(0, 1)]), new_board(2, seed=0)
    ants = Ants(edge, 2, board.rng)
    ants.open_round(1)
    ants.send_ants(ThreadPool(1), board)
