"""HEAD's population of two and its generations (Moalic and Gondran 2018), for `head` and `auto`."""

import math
from typing import NamedTuple

import numpy as np

from coloring_ants.kernels.core.basics import copy_into, halted
from coloring_ants.kernels.core.job_slot import claim, hand_in, new_job_slot, post, take_back
from coloring_ants.kernels.core.randomness import below, blank_streams, branch
from coloring_ants.kernels.search.crossover import Classes, cross, likeness, new_classes
from coloring_ants.kernels.search.descent import step_down
from coloring_ants.kernels.tabu.repair import repair
from coloring_ants.kernels.tabu.state import Tabu, TabuGraph, new_tabu
from coloring_ants.kernels.tabu.tabucol import begin
from coloring_ants.support.arrays import Array, Record, record, unshared
from coloring_ants.support.jit import inlined, kernel

MOVES_A_CONFLICT, GROWTH, PATIENCE, PERIOD, TOO_ALIKE = 100, 1.3, 100, 10, 0.99
NEW_ELITE, OLD_ELITE = 2, 3  # after the two parents
# numba would compile a kernel again for each plain constant that it is given.
_FIRST, _SECOND = np.int64(0), np.int64(1)
_UNRATED = 1 << 40
_LEAST_EFFORT = 0.05


class Duet(NamedTuple):
    """The two parents and the two elites. All of it is state."""

    tally: Record  # see new_duet
    members: Array
    conflicts: Array  # of each member
    rng: Array


class ChildScratch(NamedTuple):
    """Scratch in which one child is made."""

    tabu: Tabu
    child: Array
    classes: Classes
    rng: Array
    report: Record


class GenerationScratch(NamedTuple):
    """Scratch for both children, and the slot that hands the second to another thread."""

    first: ChildScratch
    second: ChildScratch
    job_slot: Array


def first_moves(vertices: int) -> int:
    return 2000 + 2 * vertices


def new_duet(vertices: int, rng: Array) -> Duet:
    tally = record(
        # The caller may change these.
        base_moves=first_moves(vertices),
        moves_a_conflict=MOVES_A_CONFLICT,
        growth=GROWTH,
        patience=PATIENCE,
        period=PERIOD,
        too_alike=TOO_ALIKE,
        # The functions below keep these.
        colors=0,
        generation=0,
        age=0,  # generations since the last restart
        effort=1.0,  # grows with each restart, and shrinks while the parents only wander
        fewest=0,  # conflicts since the last restart
        idle=0,  # generations since they fell, or since the effort did
        restarts=0,
        moves=0,
        scanned=0,
        alike=0,
        swapped=0,  # the last generation ended with the old elite's return
        spent=0,  # the parents have become too alike
    )
    return Duet(tally, np.zeros((4, vertices), np.int32), np.zeros(4, np.int64), rng)


def new_generation_scratch(tabu_graph: TabuGraph, most_colors: int) -> GenerationScratch:
    vertices = len(tabu_graph.graph.start) - 1

    def child_scratch() -> ChildScratch:
        return ChildScratch(
            new_tabu(tabu_graph, most_colors),
            unshared(vertices, np.int32),
            new_classes(vertices, most_colors),
            blank_streams(1)[0],
            record(left=0, born_with=0, moves=0),
        )

    return GenerationScratch(child_scratch(), child_scratch(), new_job_slot())


@kernel
def scatter(duet: Duet, available: int) -> None:
    """Begin with random colorings."""
    for member in range(4):
        for vertex in range(duet.members.shape[1]):
            duet.members[member, vertex] = below(duet.rng, available)
    duet.conflicts[:] = _UNRATED
    duet.tally.colors, duet.tally.age, duet.tally.spent = available, 0, 0
    duet.tally.fewest = _UNRATED


@kernel
def narrow(duet: Duet, available: int) -> None:
    """Go on with fewer colors, from the colorings at hand."""
    for member in range(4):
        step_down(duet.members[member], duet.members[member], available, duet.rng)
    duet.conflicts[:] = _UNRATED
    duet.tally.colors, duet.tally.fewest = available, _UNRATED


@kernel
def _make_child(
    tabu_graph: TabuGraph, duet: Duet, leader: np.int64, scratch: ChildScratch, halt: Array
) -> None:
    tally, tabu, child = duet.tally, scratch.tabu, scratch.child
    rng, report = scratch.rng, scratch.report
    branch(duet.rng, tally.generation, int(leader), rng)
    parents = duet.members[leader], duet.members[1 - leader]
    report.left = cross(parents[0], parents[1], child, tally.colors, scratch.classes, rng)
    begin(tabu_graph, tabu, child, tally.colors)
    report.born_with = tabu.tally.conflicts
    budget = tally.effort, tally.base_moves, tally.moves_a_conflict
    report.moves = repair(tabu_graph, tabu, child, rng, budget, halt)


@kernel
def assist(tabu_graph: TabuGraph, duet: Duet, scratch: GenerationScratch, halt: Array) -> None:
    """The second thread's part: make second children until the job slot is closed."""
    while claim(scratch.job_slot, halt):
        _make_child(tabu_graph, duet, _SECOND, scratch.second, halt)
        hand_in(scratch.job_slot)


@inlined
def _replace(duet: Duet, member: int, colors: Array, conflicts: int) -> None:
    copy_into(duet.members[member], colors)
    duet.conflicts[member] = conflicts


@inlined
def _succeed_parent(duet: Duet, parent: int, scratch: ChildScratch) -> None:
    tabu = scratch.tabu
    _replace(duet, parent, tabu.kept, tabu.tally.fewest)
    if tabu.tally.fewest <= duet.conflicts[NEW_ELITE]:
        _replace(duet, NEW_ELITE, tabu.kept, tabu.tally.fewest)
    duet.tally.moves += scratch.report.moves
    duet.tally.scanned += tabu.tally.scanned


@kernel
def restart_if_spent(duet: Duet) -> bool:
    tally = duet.tally
    if not tally.spent:
        return False
    tally.restarts += 1
    tally.effort = min(tally.effort * tally.growth, 1e9)
    scatter(duet, tally.colors)
    return True


@inlined
def _steer_effort(tally: Record, conflicts: int) -> None:
    """Long searches lead the children far from their parents, so that no class can settle."""
    tally.idle = 0 if conflicts < tally.fewest else tally.idle + 1
    tally.fewest = min(tally.fewest, conflicts)
    if tally.idle >= tally.patience * (1 + tally.restarts):
        tally.idle, tally.effort = 0, max(_LEAST_EFFORT, tally.effort / math.sqrt(tally.growth))


@inlined
def generation(tabu_graph: TabuGraph, duet: Duet, scratch: GenerationScratch, halt: Array) -> int:
    """Replace the parents by their children, which also stay in their scratch's `tabu.kept`.

    Returns which child has fewer conflicts; or −1, with nothing changed, if halted.
    """
    tally = duet.tally
    post(scratch.job_slot)
    _make_child(tabu_graph, duet, _FIRST, scratch.first, halt)
    if take_back(scratch.job_slot):
        _make_child(tabu_graph, duet, _SECOND, scratch.second, halt)
    if halted(halt):
        return -1
    _succeed_parent(duet, 0, scratch.first)
    _succeed_parent(duet, 1, scratch.second)
    better = int(duet.conflicts[1] < duet.conflicts[0])
    tally.generation += 1
    tally.age += 1
    tally.swapped = 0
    tally.alike = likeness(duet.members[0], duet.members[1], scratch.first.classes)
    if duet.conflicts[better] == 0:
        return better
    _steer_effort(tally, duet.conflicts[better])
    tally.spent = tally.alike >= tally.too_alike * duet.members.shape[1]
    if tally.age % tally.period == 0:
        tally.swapped = 1
        _replace(duet, 1 - better, duet.members[OLD_ELITE], duet.conflicts[OLD_ELITE])
        _replace(duet, OLD_ELITE, duet.members[NEW_ELITE], duet.conflicts[NEW_ELITE])
        duet.conflicts[NEW_ELITE] = _UNRATED
    return better
