"""A colony of our own: ants build colorings from a trail on pairs, and TabuCol improves them."""

import numpy as np

from coloring_ants.algorithms.base import COLONIES, Algorithm, Task
from coloring_ants.algorithms.colonies.ant_tabu.ant import World, new_ant
from coloring_ants.algorithms.colonies.ant_tabu.colony import (
    agreement_of,
    close_cycle,
    new_colony,
    send_ant,
)
from coloring_ants.algorithms.colonies.ant_tabu.steering import new_tally, steer
from coloring_ants.algorithms.colonies.ant_tabu.story import STORY
from coloring_ants.algorithms.fixed_colors import DESCENT, first_goal
from coloring_ants.algorithms.parameters import CHOSEN_HERE, Formula, Parameter
from coloring_ants.algorithms.starting import Improving
from coloring_ants.algorithms.visuals import Trail
from coloring_ants.kernels.construct.pair_trail import (
    FAINTEST,
    pair_trail,
    row_scratch,
    update_trail,
)
from coloring_ants.kernels.core.board import Board, running
from coloring_ants.kernels.search.crossover import new_classes
from coloring_ants.kernels.tabu.state import new_tabu_graph
from coloring_ants.support.arrays import Array


class AntTabu(Improving):
    """Ants build from the trail and improve by TabuCol. Only the trail passes between them."""

    starts_from = "rlf"

    def __init__(self, task: Task, board: Board) -> None:
        super().__init__(task, board)
        graph, ants, vertices = task.graph, int(task.settings.ants), task.graph.vertex_count
        available = first_goal(graph, board)
        tabu_graph, trail = new_tabu_graph(graph), pair_trail(graph)
        trail *= FAINTEST
        self._world = World(tabu_graph, trail, task.settings, new_tally(vertices, available))
        self._colony = new_colony(ants, vertices)
        self.state = self._colony, trail, self._world.tally
        threads = min(task.thread_pool.size, ants)
        self._ants = [new_ant(tabu_graph, available) for _ in range(threads)]
        self._classes, self._row = new_classes(vertices, available), row_scratch(graph)

    def advance(self, board: Board) -> None:
        world, colony, tally = self._world, self._colony, self._world.tally

        def work(number: int, worker: int) -> None:
            send_ant(world, colony, board, self._ants[worker], number)

        while running(board):
            if not tally.laying:
                if not self.task.thread_pool.share(board, len(colony.colorings), work):
                    return
                steer(tally, world.settings, colony, agreement_of(colony.colorings, self._classes))
            if self._lay_trail(board):
                tally.moves += colony.moves.sum()
                close_cycle(tally, world.settings, colony, board)

    def _lay_trail(self, board: Board) -> bool:
        """False if it was halted; the next call goes on."""
        trail, tally, colony = self._world.trail, self._world.tally, self._colony
        kept, first = float(tally.kept), int(tally.trail_row)
        row = update_trail(
            trail, kept, colony.colorings, colony.deposits, self._row, first, board.halt
        )
        tally.laying, tally.trail_row = row < len(trail), row % len(trail)
        return not tally.laying

    def trail(self, board: Board) -> Trail:
        trail = self._world.trail
        laid = np.where(trail > FAINTEST, trail, 0)
        return Trail("pairs", "Good ants painted both ends alike", laid)

    def colorings(self) -> Array:
        return self._colony.colorings

    def counters(self) -> dict[str, int]:
        return {"moves": int(self._world.tally.moves), "restarts": int(self._world.tally.wipes)}


PARAMETERS = (
    Parameter(
        name="ants",
        title="Ants",
        meaning="How many colorings are built in each cycle.",
        kind=int,
        default=4,
        source=CHOSEN_HERE,
        low=2,
        high=200,
        restart=True,
    ),
    Parameter(
        name="alpha",
        title="Trail weight",
        symbol="α",
        meaning="The weight of the trail beside the noise in an ant's choice of a vertex; 0 "
        "ignores the trail.",
        kind=float,
        default=1,
        source=CHOSEN_HERE,
        high=15,
    ),
    Parameter(
        name="rho",
        title="Trail kept",
        symbol="ρ",
        meaning="The share of the trail that outlasts a cycle in the first round. Later rounds "
        "may keep more.",
        kind=float,
        default=0.88,
        source=CHOSEN_HERE,
        high=1,
    ),
    Parameter(
        name="attempts",
        title="Tries per class",
        meaning="How often an ant builds each color class before it keeps the largest.",
        kind=int,
        default=2,
        source=CHOSEN_HERE,
        low=1,
        high=1000,
    ),
    Parameter(
        name="moves",
        title="Moves an ant",
        meaning="The TabuCol moves that an ant gets in the first round.",
        kind=int,
        default=Formula("2,000 + 2n", lambda n, _: 2000 + 2 * n),
        source=CHOSEN_HERE,
    ),
    Parameter(
        name="conflict_moves",
        title="Moves a conflict",
        meaning="Further moves for each conflict beyond n/10 in the ant's best coloring.",
        kind=int,
        default=100,
        source=CHOSEN_HERE,
        high=1_000_000,
    ),
    Parameter(
        name="cycles",
        title="Cycles",
        meaning="The run ends after this many cycles.",
        kind=int,
        default=Formula("4n", lambda n, _: 4 * n),
        source=CHOSEN_HERE,
        low=1,
    ),
)

ALGORITHM = Algorithm(
    name="ant-tabu",
    title="Ants with TabuCol",
    family=COLONIES,
    summary="Our own colony, made for hard random graphs; its ants share the threads.",
    about=(
        "Each ant builds a coloring class by class, from a trail on pairs of vertices plus noise, "
        "and improves it by TabuCol. It then lays trail on the pairs that it colored alike, and "
        "nothing else passes to later ants. The colony steers the noise so that its ants come to "
        "agree gradually. If such a round fails, it wipes the trail and begins a slower one."
    ),
    source="Our own, after Costa and Hertz 1997, Dowsland and Thompson 2008, and ALS-COL",
    cycle="every ant builds and improves a coloring, then the trail is updated",
    story=STORY,
    start=AntTabu,
    parameters=PARAMETERS,
    departures=(
        "This colony is ours, and follows no paper. The trail on pairs is from Costa and Hertz. "
        "The fixed number of classes, the several tries at each and the tabu search are from "
        "Dowsland and Thompson. ALS-COL (Plumettaz, Schindl and Zufferey 2010) is a relative in "
        "which each ant is a local search.",
        "A round lasts 0.6n cycles at first, and at least 50. The noise rises while the ants agree "
        "more than is due at that point of the round, and falls while they agree less.",
        "After a failed round, the next is 1.5 times as long. If the ants had come to agree, the "
        "next ones get more moves and a trail that evaporates more slowly.",
        "An ant's deposit is halved for each ant of its cycle that has fewer conflicts.",
        DESCENT,
        "No ant sees RLF's coloring. The result names rlf as its method until an ant beats it.",
        "The coloring shown for a cycle is that of its best ant.",
    ),
    without_trail={"alpha": 0},
)
