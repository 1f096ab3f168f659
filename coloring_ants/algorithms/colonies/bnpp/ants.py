"""How the ants of BNPP color and move (Vámošová 2010, section 3.2.3)."""

import math
from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.colonies.bnpp.story import JUMPED, MOVED, TOOK_FREE, TOOK_LEAST
from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import UNCOLORED, degree_of, neighbors_of
from coloring_ants.kernels.core.journal import Journal, consider, tell
from coloring_ants.kernels.core.randomness import below, stream
from coloring_ants.kernels.tabu.conflict_table import conflict_table, recolor
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

NOWHERE = -1
_DRAWN_STEPS = 5  # two moves of two edges each


class Colony(NamedTuple):
    """The ants work on their own coloring, so a halted cycle leaves the board untouched."""

    tally: Record  # see new_colony
    colors: Array
    table: Array  # the conflict table of `colors`
    paths: Array  # a row an ant: its last steps, ending at the vertex it stands on
    visited: Array  # a row an ant: its tabu list, as a ring
    oldest: Array  # each ant's place in that ring
    last_color: Array  # the color that each ant used at its previous vertex
    footprints: Array  # recent visits to each vertex; only drawn, never read by an ant
    rng: Array


class Scratch(NamedTuple):
    """The working arrays of an ant's turn."""

    tabu: Array  # how often each vertex is in the tabu list of the ant at work
    choices: Array  # equally good colors or vertices
    marks: Array  # for the jolt


def new_colony(vertices: int, colors: int, ants: int, tabu: int, star: bool) -> Colony:
    tally = record(
        star=int(star),
        most_colors=colors,
        available=0,
        conflicts=0,
        # The cycle under way.
        moves_each=0,  # 0 between cycles
        moves_made=0,
        recolorings=0,
        opening_conflicts=0,
        # Cycles since the available colors changed, since a better coloring, and since a color
        # was taken away or a jolt.
        unchanged=0,
        unimproved=0,
        unjolted=0,
        # The whole run.
        moves=0,
        jolts=0,
    )
    return Colony(
        tally=tally,
        colors=np.zeros(vertices, np.int32),
        table=conflict_table(vertices, colors),
        paths=np.full((ants, _DRAWN_STEPS), NOWHERE, np.int32),
        visited=np.full((ants, tabu), NOWHERE, np.int32),
        oldest=np.zeros(ants, np.int32),
        last_color=np.full(ants, UNCOLORED, np.int32),
        footprints=np.zeros(vertices, np.float32),
        rng=stream(0),
    )


def new_scratch(graph: Graph) -> Scratch:
    return Scratch(*(np.zeros(graph.vertex_count, np.int32) for _ in Scratch._fields))


@inlined
def conflicts_at(colony: Colony, vertex: int) -> int:
    return colony.table[vertex, np.uint32(colony.colors[vertex])]


@inlined
def paint(graph: Adjacency, colony: Colony, vertex: int, color: int) -> None:
    colony.tally.conflicts += recolor(graph, colony.colors, colony.table, vertex, color)


@inlined
def least_conflicting(colony: Colony, vertex: int, barred: int, choices: Array) -> int:
    """List the available colors, but for `barred`, with the fewest conflicts. Returns how many."""
    fewest, count = len(colony.colors), 0
    for color in range(colony.tally.available):
        conflicts = colony.table[vertex, color]
        if conflicts <= fewest and color != barred:
            if conflicts < fewest:
                fewest, count = conflicts, 0
            choices[count] = color
            count += 1
    return count


@inlined
def allowed_colors(colony: Colony, ant: int, vertex: int, choices: Array) -> int:
    """List the colors among which an ant chooses. Returns how many."""
    last = colony.last_color[ant]
    count = least_conflicting(colony, vertex, last, choices)
    if count == 0:
        choices[0] = last
        return 1
    if last == UNCOLORED or last >= colony.tally.available:
        return count
    # The last color counts like any other if it is free. If not, BNPP takes it only when it is
    # better than all the others, and BNPP* never does.
    with_last, with_others = colony.table[vertex, last], colony.table[vertex, choices[0]]
    if with_last < with_others and (with_last == 0 or not colony.tally.star):
        choices[0] = last
        return 1
    if with_last == 0:
        choices[count] = last
        return count + 1
    return count


@inlined
def color_vertex(
    graph: Adjacency, colony: Colony, ant: int, random_ties: bool, choices: Array, journal: Journal
) -> None:
    vertex = colony.paths[ant, -1]
    count = allowed_colors(colony, ant, vertex, choices)
    before, after = conflicts_at(colony, vertex), colony.table[vertex, choices[0]]
    if after and not random_ties:
        count = 1
    color = choices[below(colony.rng, count)]
    if journal.tally.detailed:
        note_colors(colony, vertex, choices[:count], journal)
    colony.tally.recolorings += color != colony.colors[vertex]
    paint(graph, colony, vertex, color)
    colony.last_color[ant] = color
    colony.footprints[vertex] += 1
    if after:
        tell(journal, TOOK_LEAST, colony.colors, ant, vertex, color, before, after)
    else:
        tell(journal, TOOK_FREE, colony.colors, ant, vertex, color, count)


@kernel
def note_colors(colony: Colony, vertex: int, allowed: Array, journal: Journal) -> None:
    for color in range(colony.tally.available):
        weight = 0
        for each in allowed:
            weight += each == color
        consider(journal, vertex, color, math.nan, colony.table[vertex, color], weight)


@inlined
def most_conflicted(graph: Adjacency, colony: Colony, around: int, scratch: Scratch) -> int:
    """List the non-tabu neighbors of a vertex that have the most conflicts. Returns how many."""
    most, count = 0, np.uint64(0)
    for neighbor in neighbors_of(graph, around):
        # A tabu vertex counts below 0, and a tie takes no branch, since ties are hard to predict.
        conflicts = conflicts_at(colony, neighbor) - int(np.int64(scratch.tabu[neighbor]) << 32)
        if conflicts > most:
            most, count = conflicts, np.uint64(0)
        scratch.choices[count] = neighbor
        count += np.uint64(conflicts == most)
    return int(np.int64(count))


@inlined
def mark_tabu(colony: Colony, ant: int, tabu: Array, change: int) -> None:
    """Add an ant's tabu list to the marks that all ants share (+1), or take it off them (−1)."""
    for vertex in colony.visited[ant]:
        if vertex != NOWHERE:
            tabu[vertex] += change


@inlined
def remember(colony: Colony, ant: int, vertex: int, tabu: Array) -> None:
    """Put a vertex in the ant's tabu list, in place of the oldest."""
    length, place = colony.visited.shape[1], colony.oldest[ant]
    if length:
        if colony.visited[ant, place] != NOWHERE:
            tabu[colony.visited[ant, place]] -= 1
        colony.visited[ant, place] = vertex
        tabu[vertex] += 1
        colony.oldest[ant] = place + 1 if place + 1 < length else 0


@inlined
def step_to(path: Array, vertex: int) -> None:
    for place in range(len(path) - 1):
        path[place] = path[place + 1]
    path[-1] = vertex


@inlined
def move_ant(
    graph: Adjacency, colony: Colony, ant: int, scratch: Scratch, journal: Journal
) -> None:
    """Two edges: the first at random, the second toward the most conflicts."""
    path, rng = colony.paths[ant], colony.rng
    here = path[-1]
    remember(colony, ant, here, scratch.tabu)
    through, count = 0, 0
    if degree_of(graph, here):
        through = graph.neighbors[graph.start[here] + below(rng, degree_of(graph, here))]
        count = most_conflicted(graph, colony, through, scratch)
    if count == 0:
        path[:] = NOWHERE
        path[-1] = below(rng, len(colony.colors))
        tell(journal, JUMPED, colony.colors, ant, here, path[-1])
        return
    there = scratch.choices[below(rng, count)]
    step_to(path, through)
    step_to(path, there)
    if journal.tally.detailed:
        note_destinations(graph, colony, path, scratch.tabu, journal)
    tell(journal, MOVED, colony.colors, ant, here, through, there, conflicts_at(colony, there))


@kernel
def note_destinations(
    graph: Adjacency, colony: Colony, path: Array, tabu: Array, journal: Journal
) -> None:
    most = conflicts_at(colony, path[-1])
    for vertex in neighbors_of(graph, path[-2]):
        if not tabu[vertex]:
            conflicts = conflicts_at(colony, vertex)
            consider(journal, vertex, colony.colors[vertex], math.nan, conflicts, conflicts == most)
