"""What both annealers of a timetable share. An exam is a vertex, and a period is a color."""

import math
from typing import NamedTuple

from coloring_ants.graph.model import Adjacency
from coloring_ants.kernels.core.randomness import uniform
from coloring_ants.support.arrays import Array, Record
from coloring_ants.support.jit import inlined

REACH = 5  # periods that lie further apart cost nothing


class Exams(NamedTuple):
    """The problem. Its weights are whole numbers, so that no running sum drifts."""

    graph: Adjacency
    weights: Array  # int64, one for each of `graph.neighbors`
    allowed: Adjacency  # each exam's periods, or none if it may take any
    periods: int


class Timetable(NamedTuple):
    """One annealer's state."""

    period: Array  # int32, for each exam
    best: Array
    costs: Record  # `now` and `best`
    rng: Array


@inlined
def penalty(first: int, second: int) -> int:
    """For each student who has an exam in both periods."""
    gap = abs(first - second)
    return 32 >> gap if 0 < gap <= REACH else 0


@inlined
def may_take(allowed: Adjacency, exam: int, period: int) -> bool:
    begin, end = allowed.start[exam], allowed.start[exam + 1]
    for index in range(begin, end):
        if allowed.neighbors[index] == period:
            return True
    return begin == end


@inlined
def tolerance(rng: Array, temperature: float) -> int:
    """The largest rise in cost to accept. Drawn before a chain is built, it can cut that short."""
    return int(-temperature * math.log(1.0 - uniform(rng)))
