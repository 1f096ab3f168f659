"""TabuCol (Hertz and de Werra 1987, as Galinier and Hao 1999 refined it), for any algorithm's use.

Make a `TabuGraph` and a `Tabu`, `begin` on a complete coloring, and `search`. The vector kernel
does the work while the graph and the counts allow it, and the plain one otherwise.
Both make the same moves.
"""

import numpy as np
from numpy import uint64

from coloring_ants.kernels.core.basics import copy_into
from coloring_ants.kernels.core.randomness import below
from coloring_ants.kernels.tabu import plain as tabu_plain
from coloring_ants.kernels.tabu import vector as tabu_vector
from coloring_ants.kernels.tabu.conflict_table import fill_table
from coloring_ants.kernels.tabu.state import MOST_IN_A_BYTE, Tabu, TabuGraph, delist, enlist
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel


@inlined
def count_of(tabu: Tabu, vertex: int, color: int) -> int:
    """How many neighbors of a vertex have a color."""
    if tabu.tally.vector:
        return np.int64(tabu_vector.count_of(tabu, vertex, color))  # type: ignore[return-value]
    return tabu.table[vertex, color]


@kernel
def begin(tabu_graph: TabuGraph, tabu: Tabu, colors: Array, available: int) -> None:
    """Start afresh, with nothing tabu, from a coloring whose colors are all below `available`."""
    tally = tabu.tally
    tally.colors, tally.conflicting, tally.scanned = available, 0, 0
    # Past every mark, which is quicker than clearing them.
    tally.moves += tally.longest + 2
    tabu.sizes[:] = 0
    largest = 0
    for color in colors:
        tabu.sizes[color] += 1
        largest = max(largest, tabu.sizes[color])
    tally.vector = (
        len(tabu_graph.neighbor_bits) > 0 and min(largest, tabu_graph.max_degree) <= MOST_IN_A_BYTE
    )
    if tally.vector:
        tabu_vector.build(tabu_graph, tabu, colors)
    else:
        fill_table(tabu_graph.graph, colors, tabu.table)
    ends = 0
    for vertex in range(len(colors)):
        tabu.own[vertex] = count_of(tabu, vertex, colors[vertex])
        ends += tabu.own[vertex]
        if tabu.own[vertex]:
            enlist(tabu, vertex)
    tally.conflicts = tally.fewest = ends // 2
    tally.unkept = 1


@inlined
def _choose_blindly(tabu: Tabu, colors: Array, rng: Array) -> None:
    tally = tabu.tally
    tally.vertex = vertex = tabu.listed[below(rng, tally.conflicting)]
    tally.new = (colors[vertex] + 1 + below(rng, tally.colors - 1)) % tally.colors
    tally.change = count_of(tabu, vertex, tally.new) - tabu.own[vertex]


@inlined
def _make_move(tabu_graph: TabuGraph, tabu: Tabu, colors: Array, rng: Array) -> None:
    tally = tabu.tally
    vertex, new = tally.vertex, tally.new
    old: int = np.int64(colors[uint64(vertex)])  # type: ignore[assignment]
    if tally.vector and min(tabu.sizes[uint64(new)] + 1, tabu_graph.max_degree) > MOST_IN_A_BYTE:
        fill_table(tabu_graph.graph, colors, tabu.table)
        tally.vector = 0
    tenure = below(rng, tally.spread + 1) + int(tally.share * tally.conflicting)
    tally.old, tally.tenure = old, min(tenure, tally.longest)
    tally.aspired = tabu.free_at[uint64(vertex), uint64(new)] > tally.moves
    tabu.free_at[uint64(vertex), uint64(old)] = tally.moves + 1 + tally.tenure
    colors[uint64(vertex)] = new
    tabu.sizes[uint64(old)] -= 1
    tabu.sizes[uint64(new)] += 1
    if tally.vector:
        tabu_vector.update(tabu_graph, tabu, colors, vertex, old, new)
    else:
        tabu_plain.update(tabu_graph.graph, tabu, colors, vertex, old, new)
    tabu.own[uint64(vertex)] += tally.change
    if tabu.own[uint64(vertex)] == 0:
        if tally.vector:
            tabu_vector.drop_row(tabu, vertex)
        delist(tabu, vertex)
    tally.conflicts += tally.change


@kernel
def search(
    tabu_graph: TabuGraph, tabu: Tabu, colors: Array, rng: Array, most: int, keeping: bool
) -> int:
    """Make up to `most` moves, and return how many. It ends early when no conflict is left.

    With `keeping`, the latest coloring with the fewest conflicts can be had from `keep_best`.
    Without, the search instead returns at each new fewest.
    """
    tally = tabu.tally
    if tally.colors < 2:
        return most if tally.conflicts else 0
    for done in range(most):
        if tally.conflicts == 0:
            return done
        if tally.vector:
            tabu_vector.choose(tabu_graph, tabu, colors, rng)
        else:
            tabu_plain.choose(tabu, colors, rng)
        if tally.tied == 0:
            _choose_blindly(tabu, colors, rng)
        if keeping and tally.unkept and tally.change > 0:
            copy_into(tabu.kept, colors)
        _make_move(tabu_graph, tabu, colors, rng)
        tally.moves += 1
        tally.scanned += tally.conflicting
        tally.unkept = tally.conflicts <= tally.fewest
        if tally.conflicts < tally.fewest:
            tally.fewest = tally.conflicts
            if not keeping:
                return done + 1
    return most


@inlined
def keep_best(tabu: Tabu, colors: Array) -> None:
    """After a `search` that was keeping: put its best coloring in `tabu.kept`."""
    if tabu.tally.unkept:
        copy_into(tabu.kept, colors)
