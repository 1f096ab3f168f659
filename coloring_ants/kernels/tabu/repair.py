"""TabuCol on a newly made coloring, with more moves while it is far from legal."""

from coloring_ants.kernels.core.basics import halted
from coloring_ants.kernels.tabu.state import Tabu, TabuGraph
from coloring_ants.kernels.tabu.tabucol import keep_best, search
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined

_MOVES_BETWEEN_HALTS = 256
_VERTICES_A_CONFLICT = 10  # up to a conflict for so many vertices is near legal
_MOST_MOVES = 1_000_000_000


@inlined
def repair(
    tabu_graph: TabuGraph,
    tabu: Tabu,
    colors: Array,
    rng: Array,
    budget: tuple[float, int, int],
    halt: Array,
) -> int:
    """After `begin`: leave the best coloring in `tabu.kept`. Gives the number of moves.

    `budget` is a factor, the moves, and further moves for each conflict beyond near legal.
    """
    effort, base_moves, moves_a_conflict = budget
    moves = 0
    while tabu.tally.conflicts and not halted(halt):
        excess = max(0, tabu.tally.fewest - len(colors) // _VERTICES_A_CONFLICT)
        wanted = base_moves + moves_a_conflict * excess
        due = max(1.0 * (wanted > 0), effort * wanted)
        left = min(int(min(due, _MOST_MOVES)) - moves, _MOVES_BETWEEN_HALTS)
        if left <= 0:
            break
        moves += search(tabu_graph, tabu, colors, rng, left, True)
    keep_best(tabu, colors)
    return moves
