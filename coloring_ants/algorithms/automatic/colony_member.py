"""`ant-tabu` as one of the searches of `auto`."""

from functools import partial

import numpy as np

from coloring_ants.algorithms.assistant import with_assistant
from coloring_ants.algorithms.automatic.member import Member, stream_for
from coloring_ants.algorithms.automatic.members import tabu_costs
from coloring_ants.algorithms.colonies.ant_tabu.ant import World
from coloring_ants.algorithms.colonies.ant_tabu.ant_tabu import ALGORITHM
from coloring_ants.algorithms.colonies.ant_tabu.colony import Colony, assist, do_cycle, new_colony
from coloring_ants.algorithms.colonies.ant_tabu.steering import new_tally, take_fewer_colors
from coloring_ants.algorithms.colonies.ant_tabu.trail import new_trail
from coloring_ants.bounds.search import Aim, Report
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.basics import copy_into
from coloring_ants.kernels.core.journal import Journal, journal
from coloring_ants.kernels.core.randomness import stream
from coloring_ants.kernels.tabu.state import TabuGraph, new_tabu_graph
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import kernel
from coloring_ants.support.threads import Crew


@kernel
def _send_ants(
    world: World,
    colony: Colony,
    costs: Array,
    turn: Record,
    shown: Array,
    halt: Array,
    journal: Journal,
) -> None:
    tally = world.tally
    if turn.colors < tally.available:
        take_fewer_colors(tally, turn.colors)
    while turn.done < turn.until and turn.conflicts:
        best = do_cycle(world, colony, halt, journal)
        if best < 0:
            return
        copy_into(shown, colony.colorings[best])
        turn.conflicts = colony.conflicts[best]
        turn.fewest = min(turn.fewest, turn.conflicts)
        turn.done = costs[0] * tally.moves + costs[1] * tally.scanned + costs[2] * tally.cycle


class Ants(Member):
    """The colony with its defaults. It is told the count, and never sees the best coloring."""

    def __init__(self, graph: Graph, tabu_graph: TabuGraph, most_colors: int, rng: Array) -> None:
        super().__init__(graph)
        vertices = graph.vertex_count
        values, tally = ALGORITHM.resolve(vertices, {}), new_tally(vertices, most_colors)
        settings = ALGORITHM.settings(values)
        self._world = World(tabu_graph, new_trail(graph), stream_for(rng, 3), settings, tally)
        self._colony = new_colony(tabu_graph, int(settings.ants), most_colors)
        self._costs = np.array([*tabu_costs(graph, tabu_graph, most_colors), vertices**2 // 2])
        self._turn = record(colors=most_colors, first=0, until=0, done=0, conflicts=0, fewest=0)
        self._shown = np.zeros(vertices, np.int32)
        self.state = self._world.trail, tally, self._turn, self._shown

    def aim(self, aim: Aim) -> None:
        self._turn.colors = aim.colors - 1
        self._turn.conflicts = self._turn.fewest = self.graph.vertex_count**2

    def _open(self, budget: int) -> None:
        turn = self._turn
        turn.first, turn.until = turn.done, turn.done + budget
        turn.conflicts = max(1, turn.conflicts)

    def _go_on(self, crew: Crew) -> None:
        world, colony, silent = self._world, self._colony, (crew.halt, journal())
        lead = partial(_send_ants, world, colony, self._costs, self._turn, self._shown, *silent)
        with_assistant(crew, colony.job_slot, lead, partial(assist, world, colony, *silent))

    def _close(self, budget: int) -> Report:
        turn = self._turn
        work = int(turn.done - turn.first)
        return Report(work, self._shown, int(turn.conflicts), int(turn.fewest))


def precompile() -> None:
    """Compile or load the kernels."""
    edge = Graph.from_pairs("one edge", 2, [(0, 1)])
    Ants(edge, new_tabu_graph(edge), 2, stream(0)).work(1)
