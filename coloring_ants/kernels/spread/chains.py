"""Anneals over single Kempe chains, in memory that grows only with the number of exams."""

from typing import NamedTuple

import numpy as np

from coloring_ants.kernels.core.basics import copy_into, degree_of
from coloring_ants.kernels.core.randomness import below
from coloring_ants.kernels.spread.timetable import Exams, Timetable, may_take, penalty, tolerance
from coloring_ants.support.arrays import Array, unshared
from coloring_ants.support.jit import inlined, kernel

# A longer chain is given up: in a large graph it mostly spans both periods.
_LONGEST = 64


class Chain(NamedTuple):
    """Scratch for the exams that would change places between two periods."""

    exams: Array
    holds: Array  # for each exam; clear between two moves


def new_chain(exams: int) -> Chain:
    return Chain(unshared(_LONGEST, np.int32), unshared(exams, np.uint8))


@inlined
def _build(exams: Exams, period: Array, chain: Chain, seed: int, to: int) -> tuple[int, int, bool]:
    """The chain's length, the rise in cost if it moves, and whether it can."""
    both = period[seed] + to
    chain.exams[0], chain.holds[seed] = seed, 1
    length, done, rise = 1, 0, 0
    while done < length:
        exam = chain.exams[done]
        done += 1
        old = period[exam]
        new = both - old
        if not may_take(exams.allowed, exam, new):
            return length, rise, False
        for index in range(exams.graph.start[exam], exams.graph.start[exam + 1]):
            other = exams.graph.neighbors[index]
            theirs = period[other]
            if theirs != new:
                rise += exams.weights[index] * (penalty(new, theirs) - penalty(old, theirs))
            elif not chain.holds[other]:
                if length == _LONGEST:
                    return length, rise, False
                chain.exams[length], chain.holds[other] = other, 1
                length += 1
    return length, rise, True


@kernel
def anneal_chains(
    exams: Exams, timetable: Timetable, chain: Chain, temperature: float, work: int
) -> None:
    """Try chains from random exams to random periods, until `work` is spent."""
    period, costs, rng = timetable.period, timetable.costs, timetable.rng
    while work > 0:
        seed = below(rng, len(period))
        to = below(rng, exams.periods - 1)
        to += to >= period[seed]
        both = period[seed] + to
        length, rise, possible = _build(exams, period, chain, seed, to)
        accepted = possible and rise <= tolerance(rng, temperature)
        for index in range(length):
            exam = chain.exams[index]
            chain.holds[exam] = 0
            work -= 40 + 4 * degree_of(exams.graph, exam)
            if accepted:
                period[exam] = both - period[exam]
        if accepted:
            costs.now += rise
    if costs.now < costs.best:
        costs.best = costs.now
        copy_into(timetable.best, period)
