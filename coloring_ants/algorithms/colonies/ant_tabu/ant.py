"""How an ant of `ant-tabu` builds a coloring from the trail, and improves it."""

from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.colonies.ant_tabu.story import IMPROVED, KEPT, PLACED, STARTED, TOOK
from coloring_ants.kernels.core.basics import UNCOLORED, copy_into, halted
from coloring_ants.kernels.core.journal import Journal, tell
from coloring_ants.kernels.core.randomness import below, blank_streams, uniform
from coloring_ants.kernels.tabu.state import Tabu, TabuGraph, new_tabu
from coloring_ants.kernels.tabu.tabucol import begin, keep_best, search
from coloring_ants.support.arrays import Array, Record, unshared
from coloring_ants.support.jit import inlined, kernel

# The pull on a vertex that cannot join the class. No sum of trail and noise lifts it to 0.
_BARRED = np.float32(-1e6)
# Scores are whole numbers, whose maximum is found on vectors.
_POINTS = np.float32(1024)
_MOVES_BETWEEN_HALTS = 256
_VERTICES_A_CONFLICT = 10  # up to a conflict for so many vertices is near legal


class World(NamedTuple):
    """What all ants read."""

    tabu_graph: TabuGraph
    trail: Array  # 0 between neighbors and on the diagonal, and positive elsewhere
    settings: Record
    tally: Record  # see steering.new_tally


class Ant(NamedTuple):
    """Scratch for one thread, which its ants use in turn."""

    rng: Array
    colors: Array
    uncolored: Array
    pulls: Array  # α × each vertex's trail to the class on trial
    scores: Array
    noises: Array  # 2n random numbers, of which each choice reads n from a random place on
    members: Array  # of the class on trial
    best_members: Array
    tabu: Tabu


def new_ant(tabu_graph: TabuGraph, most_colors: int) -> Ant:
    vertices = len(tabu_graph.graph.start) - 1
    return Ant(
        rng=blank_streams(1)[0],
        colors=unshared(vertices, np.int32),
        uncolored=unshared(vertices, np.int32),
        pulls=unshared(vertices, np.float32),
        scores=unshared(vertices, np.int32),
        noises=unshared(2 * vertices, np.float32),
        members=unshared(vertices, np.int32),
        best_members=unshared(vertices, np.int32),
        tabu=new_tabu(tabu_graph, most_colors),
    )


@kernel
def follow_trail(row: Array, alpha: float, noises: Array, pulls: Array, scores: Array) -> int:
    """Add a new member's row to the pulls. Gives the free vertex with the best score, or −1."""
    weight, nothing, top = np.float32(alpha), np.float32(0), np.int32(-1)
    for vertex in range(len(row)):
        pulled = pulls[vertex] + weight * row[vertex]
        pulls[vertex] = pull = pulled if row[vertex] > nothing else _BARRED
        scores[vertex] = score = np.int32((pull + noises[vertex]) * _POINTS)
        top = max(top, score)
    if top < 0:
        return -1
    chosen = np.int32(0)
    for vertex in range(len(row)):
        chosen = max(chosen, np.int32(vertex * (scores[vertex] == top)))
    return int(np.int64(chosen))


@inlined
def try_class(
    world: World, ant: Ant, left: int, journal: Journal, number: int, color: int, attempt: int
) -> tuple[int, float]:
    """Put a maximal class in `ant.members`. Gives its size, and the pull within it."""
    colors, pulls, vertices = ant.colors, ant.pulls, len(ant.colors)
    for other in range(vertices):
        pulls[other] = np.float32(0) if colors[other] == UNCOLORED else _BARRED
    vertex, size, total = int(np.int64(ant.uncolored[below(ant.rng, left)])), 0, 0.0
    colors[vertex] = color
    tell(journal, STARTED, colors, number, vertex, color, attempt, left)
    while vertex >= 0:
        ant.members[size] = vertex
        size += 1
        noises = ant.noises[below(ant.rng, vertices) :]
        vertex = follow_trail(world.trail[vertex], world.settings.alpha, noises, pulls, ant.scores)
        if vertex >= 0:
            colors[vertex] = color
            pull, noise = float(np.float64(pulls[vertex])), float(np.float64(noises[vertex]))
            total += pull
            tell(journal, TOOK, colors, number, vertex, color, pull, noise)
    for member in ant.members[:size]:
        colors[member] = UNCOLORED
    return size, total


@inlined
def list_uncolored(ant: Ant) -> int:
    left = 0
    for vertex in range(len(ant.colors)):
        ant.uncolored[left] = vertex
        left += ant.colors[vertex] == UNCOLORED
    return left


@kernel
def build(world: World, ant: Ant, halt: Array, journal: Journal, number: int) -> None:
    """Fill `ant.colors` class by class, and give the leftover vertices random colors."""
    colors, available = ant.colors, world.tally.available
    for place in range(len(ant.noises)):
        ant.noises[place] = world.tally.noise * uniform(ant.rng)
    colors[:] = UNCOLORED
    for color in range(available):
        left = list_uncolored(ant)
        if left == 0:
            return
        best_attempt, best_size, best_pull = 0, 0, 0.0
        for attempt in range(world.settings.attempts):
            if halted(halt):
                return
            size, pull = try_class(world, ant, left, journal, number, color, attempt)
            if size > best_size or (size == best_size and pull > best_pull):
                best_attempt, best_size, best_pull = attempt, size, pull
                copy_into(ant.best_members, ant.members[:size])
        for vertex in ant.best_members[:best_size]:
            colors[vertex] = color
        tell(journal, KEPT, colors, number, color, best_attempt, best_size)
    for vertex in ant.uncolored[: list_uncolored(ant)]:
        colors[vertex] = below(ant.rng, available)
        tell(journal, PLACED, colors, number, vertex, colors[vertex])


@kernel
def improve(world: World, ant: Ant, halt: Array, journal: Journal, number: int) -> int:
    """Leave TabuCol's best coloring in `ant.tabu.kept`. Gives the number of moves."""
    tabu, colors, settings = ant.tabu, ant.colors, world.settings
    begin(world.tabu_graph, tabu, colors, world.tally.available)
    built_with, moves = tabu.tally.conflicts, 0
    while tabu.tally.conflicts and not halted(halt):
        # A coloring that is far from legal has more to repair.
        excess = max(0, tabu.tally.fewest - len(colors) // _VERTICES_A_CONFLICT)
        due = int(world.tally.effort * (settings.moves + settings.conflict_moves * excess))
        if due <= moves:
            break
        batch = min(due - moves, _MOVES_BETWEEN_HALTS)
        moves += search(world.tabu_graph, tabu, colors, ant.rng, batch, True)
    keep_best(tabu, colors)
    if moves:
        tell(journal, IMPROVED, tabu.kept, number, moves, built_with, tabu.tally.fewest)
    return moves
