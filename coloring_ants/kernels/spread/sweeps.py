"""Anneals over all the Kempe chains of two periods at once, with tables and bit sets.

No edge joins two chains of the same two periods, and an edge within a chain keeps its length. So
each exam has its own rise in cost, a chain's rise is their sum, and moving one chain changes no
other's. The one long chain that most exams belong to is then tried once, and not once for each.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.kernels.core.basics import copy_into, degree_of
from coloring_ants.kernels.core.bit_sets import bit_count, exclude, include, words_for
from coloring_ants.kernels.core.randomness import below
from coloring_ants.kernels.spread.timetable import (
    REACH,
    Exams,
    Timetable,
    may_take,
    penalty,
    tolerance,
)
from coloring_ants.support.arrays import Array, unshared
from coloring_ants.support.jit import inlined, kernel

_BARRED = 1 << 60


class Tables(NamedTuple):
    """What follows from a timetable. `fill_tables` makes it."""

    shared: Array  # [exam, REACH + period]: the weight of its edges into that period
    members: Array  # a bit set for each period


class Sweep(NamedTuple):
    """What a sweep only reads, and its scratch."""

    neighbors: Array  # a bit set for each exam
    positive: bool  # every weight is, so an exam has no edge to a period that it shares 0 with
    exams: Array  # of both periods
    rise: Array  # for each exam, if it goes to the other period
    chain: Array
    met: Array  # for each exam: 0, or the number of the chain that reached it


def new_tables(exams: int, periods: int) -> Tables:
    shared = np.zeros((exams, periods + 2 * REACH), np.int32)
    return Tables(shared, np.zeros((periods, words_for(exams)), np.uint64))


def new_sweep(neighbors: Array, positive: bool) -> Sweep:
    kinds = np.uint32, np.int64, np.uint32, np.int32
    return Sweep(neighbors, positive, *(unshared(len(neighbors), kind) for kind in kinds))


@kernel
def fill_tables(exams: Exams, period: Array, tables: Tables) -> None:
    tables.shared[:] = 0
    tables.members[:] = 0
    for exam in range(len(period)):
        include(tables.members[period[exam]], exam)
        for index in range(exams.graph.start[exam], exams.graph.start[exam + 1]):
            theirs = period[exams.graph.neighbors[index]]
            tables.shared[exam, REACH + theirs] += exams.weights[index]


@inlined
def _lowest(word: np.uint64) -> int:
    return bit_count(~word & (word - np.uint64(1)))


@inlined
def _cost_in(shared: Array, exam: int, period: int) -> int:
    row, cost = np.uint64(exam), 0
    for gap in range(1, REACH + 1):
        before, after = np.uint64(period + REACH - gap), np.uint64(period + REACH + gap)
        cost = 2 * cost + shared[row, before] + shared[row, after]
    return cost


@inlined
def _price(tables: Tables, sweep: Sweep, old: int, new: int, count: int) -> tuple[int, int, int]:
    """List a period's exams after `count` others. Returns the count, their rise and their gains."""
    shared, kept = tables.shared, penalty(old, new)
    total = gains = 0
    for word in range(tables.members.shape[1]):
        left = tables.members[old, word]
        while left:
            exam = np.uint64(64 * word + _lowest(left))
            left &= left - np.uint64(1)
            rise = _cost_in(shared, exam, new) - _cost_in(shared, exam, old)
            rise += kept * shared[exam, np.uint64(REACH + new)]
            sweep.exams[np.uint64(count)], sweep.rise[exam], sweep.met[exam] = exam, rise, 0
            count += 1
            total += rise
            gains -= min(rise, 0)
    return count, total, gains


@inlined
def _move(exams: Exams, period: Array, tables: Tables, exam: int, both: int) -> int:
    """Take an exam to the other period. Returns the work."""
    old = period[exam]
    new = period[exam] = both - old
    exclude(tables.members[old], exam)
    include(tables.members[new], exam)
    for index in range(exams.graph.start[exam], exams.graph.start[exam + 1]):
        other, weight = exams.graph.neighbors[np.uint64(index)], exams.weights[np.uint64(index)]
        tables.shared[other, np.uint64(REACH + old)] -= weight
        tables.shared[other, np.uint64(REACH + new)] += weight
    return 20 + 3 * degree_of(exams.graph, exam) // 2


@inlined
def _build(
    period: Array, tables: Tables, sweep: Sweep, seed: int, both: int, most: int, gains: int
) -> tuple[int, int, int]:
    """A chain's length and rise, and the gains left outside it.

    It is barred as soon as even those could not bring it down to `most`, or it meets a barred one.
    """
    number = np.int64(seed) + 1
    sweep.chain[0], sweep.met[seed] = seed, number
    length, done, rise = 1, 0, sweep.rise[seed]
    gains += min(rise, 0)
    while done < length:
        exam = sweep.chain[np.uint64(done)]
        done += 1
        new = np.uint64(both - period[exam])
        if sweep.positive and tables.shared[exam, np.uint64(REACH) + new] == 0:
            continue
        for word in range(tables.members.shape[1]):
            left = sweep.neighbors[exam, word] & tables.members[new, word]
            while left:
                other = np.uint64(64 * word + _lowest(left))
                left &= left - np.uint64(1)
                if sweep.met[other] == 0:
                    sweep.chain[np.uint64(length)], sweep.met[other] = other, number
                    length += 1
                    rise += sweep.rise[other]
                    gains += min(sweep.rise[other], 0)
                elif sweep.met[other] != number:
                    return length, _BARRED, gains
        if rise - gains > most:
            return length, _BARRED, gains
    return length, rise, gains


@inlined
def _all_may_move(exams: Exams, period: Array, movers: Array, count: int, both: int) -> bool:
    for index in range(count if len(exams.allowed.neighbors) else 0):
        if not may_take(exams.allowed, movers[index], both - period[movers[index]]):
            return False
    return True


@inlined
def _sweep(
    exams: Exams, timetable: Timetable, tables: Tables, sweep: Sweep, temperature: float
) -> int:
    """Try to swap two random periods whole, or else each of their chains. Returns the work."""
    period, costs, rng = timetable.period, timetable.costs, timetable.rng
    first, second = below(rng, exams.periods), below(rng, exams.periods - 1)
    second += second >= first
    both, words = first + second, tables.members.shape[1]
    count, total, gains = _price(tables, sweep, first, second, 0)
    count, more_total, more_gains = _price(tables, sweep, second, first, count)
    total, gains = total + more_total, gains + more_gains
    work = 50 + 4 * words + 10 * count
    most = tolerance(rng, temperature)
    if total <= most and _all_may_move(exams, period, sweep.exams, count, both):
        for index in range(count):
            work += _move(exams, period, tables, sweep.exams[index], both)
        costs.now += total
        return work
    most = tolerance(rng, temperature)
    for place in range(count):
        seed = sweep.exams[place]
        # A chain that is cheap enough has an exam that is.
        if sweep.rise[seed] > most or sweep.met[seed]:
            continue
        length, rise, gains = _build(period, tables, sweep, seed, both, most, gains)
        work += length * (10 + words)
        if rise <= most and _all_may_move(exams, period, sweep.chain, length, both):
            for index in range(length):
                work += _move(exams, period, tables, sweep.chain[index], both)
            costs.now += rise
    return work


@kernel
def anneal_sweeps(
    exams: Exams, timetable: Timetable, tables: Tables, sweep: Sweep, temperature: float, work: int
) -> None:
    """Sweep pairs of periods until `work` is spent."""
    costs = timetable.costs
    while work > 0:
        work -= _sweep(exams, timetable, tables, sweep, temperature)
        if costs.now < costs.best:
            costs.best = costs.now
            copy_into(timetable.best, timetable.period)
