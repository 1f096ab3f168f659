"""How an ant of `ant-tabu` builds a coloring from the trail, and improves it."""

import math
from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.colonies.ant_tabu.choice import (
    BARRED,
    Choice,
    follow_trail,
    list_chances,
    new_choice,
)
from coloring_ants.algorithms.colonies.ant_tabu.story import IMPROVED, KEPT, PLACED, STARTED, TOOK
from coloring_ants.algorithms.colonies.ant_tabu.trail import FULL
from coloring_ants.kernels.core.basics import UNCOLORED, copy_into, halted, neighbors_of
from coloring_ants.kernels.core.journal import Journal, tell
from coloring_ants.kernels.core.randomness import below, blank_streams, uniform, wins_tie
from coloring_ants.kernels.tabu.repair import repair
from coloring_ants.kernels.tabu.state import Tabu, TabuGraph, new_tabu
from coloring_ants.kernels.tabu.tabucol import begin
from coloring_ants.support.arrays import Array, Record, unshared
from coloring_ants.support.jit import inlined, kernel

# A larger graph has wider plateaus, which a short tenure does not leave.
_LEAST_SPREAD, _VERTICES_A_SPREAD = 10, 40


class World(NamedTuple):
    """What all ants read."""

    tabu_graph: TabuGraph
    trail: Array
    rng: Array  # each ant's stream branches from it
    settings: Record
    tally: Record  # see steering.new_tally


class Ant(NamedTuple):
    """Scratch for one thread, which its ants use in turn."""

    rng: Array
    colors: Array
    uncolored: Array
    first_pulls: Array  # 0 for an uncolored vertex
    choice: Choice
    members: Array  # of the class on trial
    best_members: Array
    clashes: Array  # for each color, a leftover vertex's neighbors
    tabu: Tabu


def new_ant(tabu_graph: TabuGraph, most_colors: int) -> Ant:
    vertices = len(tabu_graph.graph.start) - 1
    choice, spread = new_choice(vertices), max(_LEAST_SPREAD, vertices // _VERTICES_A_SPREAD)
    return Ant(
        rng=blank_streams(1)[0],
        colors=unshared(vertices, np.int32),
        uncolored=unshared(vertices, np.int32),
        first_pulls=unshared(len(choice.pulls), np.int32),
        choice=choice,
        members=unshared(vertices, np.int32),
        best_members=unshared(vertices, np.int32),
        clashes=unshared(most_colors + 1, np.int32),
        tabu=new_tabu(tabu_graph, most_colors, spread),
    )


@inlined
def try_class(
    world: World, ant: Ant, left: int, journal: Journal, number: int, color: int, attempt: int
) -> tuple[int, int]:
    """Put a maximal class in `ant.members`. Gives its size, and the trail within it."""
    colors, pulls, alpha = ant.colors, ant.choice.pulls, world.settings.alpha
    copy_into(pulls, ant.first_pulls)
    vertex, size, total = int(np.int64(ant.uncolored[below(ant.rng, left)])), 0, 0
    colors[vertex] = color
    tell(journal, STARTED, colors, number, vertex, color, attempt, left)
    while vertex >= 0:
        ant.members[size] = vertex
        size += 1
        # Noise in the first choices makes new classes, and in the last ones only spoils them.
        noise = world.tally.noise / math.sqrt(size)
        noises = ant.choice.noises[below(ant.rng, len(pulls)) :]
        vertex = follow_trail(world.trail[vertex], size, alpha, noise, noises, pulls)
        if vertex >= 0:
            colors[vertex] = color
            total += pulls[vertex]
            if journal.tally.detailed:
                list_chances(ant.choice, alpha, noise, color, journal)
            pull = alpha * pulls[vertex] / FULL
            tell(journal, TOOK, colors, number, vertex, color, pull, noise * noises[vertex])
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


@inlined
def least_used_color(world: World, ant: Ant, vertex: int) -> int:
    """The color that the fewest of a vertex's neighbors have."""
    clashes = ant.clashes
    clashes[:] = 0
    for neighbor in neighbors_of(world.tabu_graph.graph, vertex):
        clashes[np.uint32(ant.colors[neighbor] + 1)] += 1
    chosen, tied = 0, 1
    for color in range(1, world.tally.available):
        if clashes[color + 1] <= clashes[chosen + 1]:
            tied = tied + 1 if clashes[color + 1] == clashes[chosen + 1] else 1
            chosen = color if wins_tie(ant.rng, tied) else chosen
    return chosen


@kernel
def build(world: World, ant: Ant, halt: Array, journal: Journal, number: int) -> None:
    """Fill `ant.colors` class by class, and then color the leftover vertices."""
    colors, noises = ant.colors, ant.choice.noises
    for place in range(len(noises)):
        noises[place] = uniform(ant.rng)
    colors[:], ant.first_pulls[:] = UNCOLORED, 0
    for color in range(world.tally.available):
        left = list_uncolored(ant)
        if left == 0:
            return
        best_attempt, best_size, best_trail = 0, 0, 0
        for attempt in range(world.settings.attempts):
            if halted(halt):
                return
            size, trail = try_class(world, ant, left, journal, number, color, attempt)
            trail *= world.settings.alpha > 0
            if size > best_size or (size == best_size and trail > best_trail):
                best_attempt, best_size, best_trail = attempt, size, trail
                copy_into(ant.best_members, ant.members[:size])
        for vertex in ant.best_members[:best_size]:
            colors[vertex], ant.first_pulls[vertex] = color, BARRED
        tell(journal, KEPT, colors, number, color, best_attempt, best_size)
    for place in range(list_uncolored(ant)):
        leftover = int(np.int64(ant.uncolored[place]))
        colors[leftover] = color = least_used_color(world, ant, leftover)
        tell(journal, PLACED, colors, number, leftover, color, ant.clashes[color + 1])


@kernel
def improve(world: World, ant: Ant, halt: Array, journal: Journal, number: int) -> int:
    """Leave TabuCol's best coloring in `ant.tabu.kept`. Gives the number of moves."""
    tabu, colors, settings = ant.tabu, ant.colors, world.settings
    begin(world.tabu_graph, tabu, colors, world.tally.available)
    built_with = tabu.tally.conflicts
    # Ants that ignore the trail can never agree, and must not lose moves for that.
    effort = world.tally.effort * (world.tally.reach if settings.alpha > 0 else 1.0)
    budget = effort, settings.moves, settings.conflict_moves
    moves = repair(world.tabu_graph, tabu, colors, ant.rng, budget, halt)
    if moves:
        tell(journal, IMPROVED, tabu.kept, number, moves, built_with, tabu.tally.fewest)
    return moves
