"""How the ants of `vamosova` move, lay their trail and color (Vámošová 2010, 4.2 and 4.3)."""

import math
from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.colonies.vamosova.story import MOVED, PAINTED, REFUSED, STAYED
from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import copy_into, degree_of, neighbors_of
from coloring_ants.kernels.core.extremes import larger, smaller
from coloring_ants.kernels.core.journal import Journal, consider, tell
from coloring_ants.kernels.core.randomness import below, stream
from coloring_ants.kernels.tabu.conflict_table import fill_table, recolor
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

NOWHERE = -1
_DRAWN_STEPS = 2


class World(NamedTuple):
    """What the ants read, and their scratch."""

    graph: Adjacency
    adjacent: Array  # the adjacency matrix
    divisors: Array  # each degree, or 1 for 0
    settings: Record
    barred: Array  # by vertex
    candidates: Array  # a list of vertices
    attractions: Array  # by vertex; −∞ for a barred one


class Colony(NamedTuple):
    """The ants work on their own coloring, so a halted cycle leaves the board untouched.

    Ant a has color a mod `available`, so the colors take turns. Rows past the last ant are unused.
    """

    tally: Record  # see new_colony
    colors: Array
    table: Array  # the conflict table of `colors`, stored color by color, as an ant reads it
    own: Array  # each vertex's conflicts: its cell of the table for its own color
    trail: Array  # a row a color, a column a vertex
    paths: Array  # a row an ant: its last steps, ending at the vertex it stands on
    visited: Array  # a row an ant: its tabu list, as a ring
    oldest: Array  # each ant's place in that ring
    rng: Array


def new_world(graph: Graph, settings: Record) -> World:
    vertices = graph.vertex_count
    scratch = np.zeros(vertices, np.uint8), np.zeros(vertices, np.uint32), np.zeros(vertices)
    return World(graph.adjacency, graph.matrix, np.maximum(graph.degrees, 1.0), settings, *scratch)


def new_colony(vertices: int, colors: int, ants_each: int, tabu: int) -> Colony:
    tally = record(
        available=colors,
        conflicts=0,
        fewest_conflicts=0,  # with this many colors: the thesis's bestConflict
        solved=0,  # the last cycle ended on a legal coloring
        # The cycle under way.
        turns=0,
        recolorings=0,
        refusals=0,
        opening_conflicts=0,
        # Cycles since `fewest_conflicts` was set, and since that or a jolt.
        unimproved=0,
        unjolted=0,
        # The whole run.
        moves=0,
        jolts=0,
    )
    ants = colors * ants_each
    return Colony(
        tally=tally,
        colors=np.zeros(vertices, np.int32),
        # A single row or column would have no order, and need its own compiled code.
        table=np.zeros((max(vertices, 2), max(colors, 2)), np.int32, order="F"),
        own=np.zeros(vertices, np.int32),
        trail=np.zeros((colors, vertices)),
        paths=np.full((ants, _DRAWN_STEPS), NOWHERE, np.int32),
        visited=np.full((ants, tabu), NOWHERE, np.int32),
        oldest=np.zeros(ants, np.int32),
        rng=stream(0),
    )


@kernel
def recount(graph: Adjacency, colony: Colony) -> None:
    """Count all conflicts afresh, after `colony.colors` was changed directly."""
    colony.tally.conflicts = fill_table(graph, colony.colors, colony.table)
    for vertex in range(len(colony.own)):
        colony.own[vertex] = colony.table[vertex, colony.colors[vertex]]


@inlined
def paint(graph: Adjacency, colony: Colony, vertex: int, color: int) -> None:
    colors, table = colony.colors, colony.table
    if colors[vertex] != color:
        colony.tally.conflicts += recolor(graph, colors, table, vertex, color)
        colony.own[vertex] = table[vertex, color]
        for neighbor in neighbors_of(graph, vertex):
            colony.own[neighbor] = table[neighbor, np.uint32(colors[neighbor])]


@inlined
def conflicts_at(colony: Colony, vertex: int) -> int:
    return colony.own[vertex]


@inlined
def greedy_force(world: World, colony: Colony, vertex: int, color: int) -> float:
    """The conflicts that the color would remove, by degree. An ant shuns its own color's."""
    now, then = conflicts_at(colony, vertex), colony.table[vertex, color]
    gain = now * (colony.colors[vertex] != color) - then
    return np.int32(gain) / world.divisors[vertex]


@inlined
def bar_vertices(world: World, colony: Colony, ant: int) -> int:
    """Bar the vertices that are adjacent to the ant's, or tabu. Returns how many others remain."""
    here, barred = colony.paths[ant, -1], world.barred
    copy_into(barred, world.adjacent[here])
    barred[here] = 1
    for vertex in colony.visited[ant]:
        if vertex != NOWHERE:
            barred[vertex] = 1
    count = len(barred)
    for vertex in range(len(barred)):
        count -= barred[vertex]
    return count


@inlined
def rate_candidates(world: World, colony: Colony, color: int) -> float:
    """Fill `world.attractions`. Returns the least attraction that the ant accepts."""
    settings, trail = world.settings, colony.trail[color]
    alpha, beta, least, most = settings.alpha, settings.beta, math.inf, -math.inf
    # Rating the barred vertices too is quicker than skipping them: the loop runs on vectors.
    for vertex in range(len(trail)):
        attraction = alpha * greedy_force(world, colony, vertex, color) + beta * trail[vertex]
        bar = math.inf if world.barred[vertex] else 0.0
        world.attractions[vertex] = attraction - bar
        least, most = smaller(least, attraction + bar), larger(most, attraction - bar)
    # At γ = 1, rounding must not lift the threshold above every vertex.
    return min((most - least) * settings.gamma + least, most)


@inlined
def draw_attractive(attractions: Array, threshold: float, rng: Array) -> tuple[int, int]:
    """One of the vertices that reach the threshold, at random, and how many they are."""
    count = 0
    for vertex in range(len(attractions)):
        count += attractions[vertex] >= threshold
    left = below(rng, count)
    for vertex in range(len(attractions)):
        left -= attractions[vertex] >= threshold
        if left < 0:
            break
    return vertex, count


@inlined
def note_candidates(
    world: World, colony: Colony, color: int, threshold: float, journal: Journal
) -> None:
    for vertex in range(len(world.barred)):
        if not world.barred[vertex]:
            force, trail = greedy_force(world, colony, vertex, color), colony.trail[color, vertex]
            consider(journal, vertex, color, trail, force, world.attractions[vertex] >= threshold)


@inlined
def step_to(colony: Colony, ant: int, vertex: int) -> None:
    """Put the ant on a vertex, which takes the place of the oldest in its tabu list."""
    colony.paths[ant, 0], colony.paths[ant, 1] = colony.paths[ant, 1], vertex
    length, place = colony.visited.shape[1], colony.oldest[ant]
    if length:
        colony.visited[ant, place] = vertex
        colony.oldest[ant] = place + 1 if place + 1 < length else 0


@kernel
def move_ant(world: World, colony: Colony, ant: int, color: int, journal: Journal) -> int:
    """Jump along an anti-edge, to one of the most attractive vertices. Returns that vertex."""
    here, count = np.int64(colony.paths[ant, -1]), bar_vertices(world, colony, ant)
    if count == 0:
        step_to(colony, ant, int(here))
        tell(journal, STAYED, colony.colors, color, int(here))
        return int(here)
    threshold = rate_candidates(world, colony, color)
    if journal.tally.detailed:
        note_candidates(world, colony, color, threshold, journal)
    there, kept = draw_attractive(world.attractions, threshold, colony.rng)
    step_to(colony, ant, there)
    force, trail = greedy_force(world, colony, there, color), colony.trail[color, there]
    tell(journal, MOVED, colony.colors, color, int(here), there, force, trail, kept, count)
    return there


@kernel
def visit(graph: Adjacency, colony: Colony, vertex: int, color: int, journal: Journal) -> None:
    """Change the color's trail on the vertex, and paint it unless that adds conflicts."""
    tally, colors, trail = colony.tally, colony.colors, colony.trail[color]
    now, then, before = conflicts_at(colony, vertex), colony.table[vertex, color], trail[vertex]
    if then > now:
        trail[vertex] -= then / degree_of(graph, vertex)
        tally.refusals += 1
        tell(journal, REFUSED, colors, color, vertex, now, then, before, trail[vertex])
    else:
        trail[vertex] += now - then
        tally.recolorings += colors[vertex] != color
        paint(graph, colony, vertex, color)
        tell(journal, PAINTED, colors, color, vertex, now, then, trail[vertex])
