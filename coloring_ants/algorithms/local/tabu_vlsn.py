"""Tabu search in a very large neighborhood (Chiarandini, Dumitrescu and Stützle 2005, 6.1)."""

import numpy as np

from coloring_ants.algorithms.base import LOCAL_SEARCH, Algorithm, Task
from coloring_ants.algorithms.local.fixed_k import (
    DELTA,
    FORBADE,
    LAST_COLOR_GOES,
    MOVES,
    OWN_MOVES,
    SPREAD,
    TABU_READINGS,
    FixedK,
    can_move,
    close_cycle,
    draw_tenure,
    exchange,
    forbid_return,
    list_moves,
    lower_the_goal,
    other_color,
    story_of,
    tell_move,
)
from coloring_ants.algorithms.local.improvement_graph import (
    LONGEST,
    Paths,
    find_exchange,
    new_paths,
)
from coloring_ants.algorithms.parameters import CHOSEN_HERE, Parameter
from coloring_ants.graph.model import Adjacency
from coloring_ants.kernels.core.board import Board, running
from coloring_ants.kernels.core.journal import tell
from coloring_ants.kernels.core.randomness import below
from coloring_ants.kernels.search.descent import next_goal
from coloring_ants.kernels.tabu import plain as tabu_plain
from coloring_ants.kernels.tabu.state import Tabu, TabuGraph
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

STORY = story_of(
    """
    color by RLF, and take one color away
    repeat:
      find the best move that is not tabu
      if it leaves the conflicts as they are, seek
        a chain of vertices that lowers them:
          each takes the color of the next,  #link
          and the last that of the first,  #cycle
          or a color outside the chain  #path
      without such a chain, make the move  #move
      if all are tabu, make a random move  #blind
      each old color is tabu for a while  #tabu
      if no conflict is left, keep the coloring  #legal
        and take one more color away  #drop
""",
    last=FORBADE,
)
LINKED = STORY.event(
    "link",
    "Vertex {0:vertex} went from color {1:color} to {2:color}{3:0?|, and may not return for "
    "{3:#move}}.",
    minor=True,
)
_CHAIN = (
    "No single move helped, but a {} exchange did. In a chain of {{0}} from vertex {{1:vertex}} to "
    "vertex {{2:vertex}}, each took the next one's color and the last took {}: "
    "conflicts {{3:trend}}."
)
CYCLED = STORY.event("cycle", _CHAIN.format("cyclic", "the first's"))
SHIFTED = STORY.event("path", _CHAIN.format("path", "color {5:color}"))


@inlined
def make_chain(graph: Adjacency, tabu: Tabu, paths: Paths, made: Record, board: Board) -> None:
    tally, colors, chain, length = tabu.tally, board.colors, paths.chain, paths.found.length
    before, conflicting, last_color = tally.conflicts, tally.conflicting, paths.found.last_color
    cyclic = last_color == colors[chain[0]]
    for link in range(length):
        color = colors[chain[link + 1]] if link + 1 < length else last_color
        exchange(graph, tabu, colors, int(np.int64(chain[link])), color)
        forbid_return(tabu, draw_tenure(tabu, board.rng, conflicting))
        tell(board.journal, LINKED, colors, tally.vertex, tally.old, color, tally.tenure)
    made.cyclic += cyclic
    made.paths += not cyclic
    event, first, last = CYCLED if cyclic else SHIFTED, chain[0], chain[length - 1]
    tell(board.journal, event, colors, length, first, last, before, tally.conflicts, last_color)


@inlined
def make_move(graph: Adjacency, tabu: Tabu, board: Board) -> None:
    tally, colors, journal, rng = tabu.tally, board.colors, board.journal, board.rng
    first_candidate = journal.tally.candidates
    if journal.tally.detailed:
        list_moves(tabu, colors, journal)
    if tally.tied == 0:
        tally.vertex = tabu.listed[below(rng, tally.conflicting)]
        tally.new = other_color(rng, colors[tally.vertex], tally.colors)
    tenure = draw_tenure(tabu, rng, tally.conflicting)
    exchange(graph, tabu, colors, tally.vertex, tally.new)
    forbid_return(tabu, tenure)
    if journal.tally.on:
        tell_move(tabu, board, first_candidate, tally.fewest)


@kernel
def run_moves(
    tabu_graph: TabuGraph,
    tabu: Tabu,
    joined: Array,
    paths: Paths,
    made: Record,
    settings: Record,
    board: Board,
) -> None:
    tally, colors, rng = tabu.tally, board.colors, board.rng
    tally.spread, tally.share = settings.spread, settings.delta
    while running(board):
        if next_goal(board) != tally.colors:
            lower_the_goal(tabu_graph, tabu, board)
        if can_move(tabu):
            tally.fewest = 0  # No move beats this, so none is aspired.
            tabu_plain.choose(tabu, colors, rng)
            level = tally.tied > 0 and tally.change == 0
            if level and find_exchange(tabu, joined, paths, colors, settings.longest, rng):
                make_chain(tabu_graph.graph, tabu, paths, made, board)
            else:
                make_move(tabu_graph.graph, tabu, board)
            tally.moves += 1
        close_cycle(tabu, settings, board)


class TabuVlsn(FixedK):
    """Tabu search that exchanges colors along a path or a cycle when no single move helps."""

    def __init__(self, task: Task, board: Board) -> None:
        super().__init__(task, board)
        self._joined = task.graph.matrix
        self._paths = new_paths(*self.tabu.table.shape)
        self._made = record(cyclic=0, paths=0)
        self.state = self.tabu, self._made

    def advance(self, board: Board) -> None:
        world = self.tabu_graph, self.tabu, self._joined, self._paths, self._made
        run_moves(*world, self.task.settings, board)

    def counters(self) -> dict[str, int]:
        cyclic, paths = int(self._made.cyclic), int(self._made.paths)
        return super().counters() | {"cyclic_exchanges": cyclic, "path_exchanges": paths}


ALGORITHM = Algorithm(
    name="tabu-vlsn",
    title="Tabu search with chains",
    family=LOCAL_SEARCH,
    summary="Shows a very large neighborhood at work; its moves are clever, but slow.",
    about=(
        "A tabu search that looks further when the best single move gains nothing. It then seeks "
        "a chain in which each vertex takes the place of the next, as a negative cycle or path in "
        "an improvement graph. Its authors found that the better moves do not repay their time."
    ),
    source="Chiarandini, Dumitrescu and Stützle 2005, sections 5 and 6.1",
    cycle="one vertex changes its color, or a chain of vertices does",
    story=STORY,
    start=TabuVlsn,
    parameters=(
        SPREAD,
        DELTA,
        Parameter(
            name="longest",
            title="Longest chain",
            symbol="m",
            meaning="The most vertices that one exchange moves.",
            kind=int,
            default=10,
            low=2,
            high=LONGEST,
            source=CHOSEN_HERE,
        ),
        MOVES,
    ),
    departures=(
        "The improvement graph is searched heuristically, which the paper allows: a path is "
        "extended only if no path found to its last vertex is both as cheap and as short.",
        "Only an exchange that lowers the conflicts replaces the level move.",
        *TABU_READINGS,
        LAST_COLOR_GOES,
        OWN_MOVES,
    ),
)
