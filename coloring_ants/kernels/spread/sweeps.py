"""Anneals over all the Kempe chains of two periods at once, with tables and bit sets.

No edge joins two chains of the same two periods, and an edge within a chain keeps its length. So
each exam has its own rise in cost, a chain's rise is their sum, and moving one chain changes no
other's. The one long chain that most exams belong to is then tried once, and not once for each.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.kernels.core.basics import copy_into
from coloring_ants.kernels.core.bit_sets import bit_count
from coloring_ants.kernels.core.randomness import below
from coloring_ants.kernels.spread.tables import Tables, move, rise_of, shared_with
from coloring_ants.kernels.spread.timetable import Exams, Timetable, may_take, tolerance
from coloring_ants.support.arrays import Array, Record, record, unshared
from coloring_ants.support.jit import inlined, kernel

_BARRED = 1 << 60
# An exam is light while its load is below this many times the temperature. It then wanders at
# random, at a great cost in work, so it starts a chain in only one of `_FULL_EVERY` sweeps.
_LIGHT = 2.0
_FULL_EVERY = 16


class Sweep(NamedTuple):
    """What a sweep only reads, and its scratch."""

    neighbors: Array  # a bit set for each exam
    loads: Array  # int64, for each exam: the sum of the sizes of its edges' weights
    positive: bool  # every weight is, so an exam has no edge to a period that it shares 0 with
    pair: Record  # see new_sweep
    seeds: Array  # the exams of both periods that are not light
    rise: Array  # for each seed, if it goes to the other period
    met: Array  # for each exam: 0, or the number of the chain that reached it
    chain: Array
    reached: Array  # a bit set


def new_sweep(neighbors: Array, loads: Array, positive: bool) -> Sweep:
    count, words = neighbors.shape
    pair = record(
        both=0,  # the sum of the two periods, so that each gives the other
        least_load=0,  # of a seed
        seeds=0,
        rise=0,  # of all seeds
        gains=0,  # by how much the seeds that are in no chain yet could lower the cost
    )
    kinds = np.uint32, np.int64, np.int32, np.uint32
    seeds, rise, met, chain = (unshared(count + 1, kind) for kind in kinds)
    reached = unshared(words, np.uint64)
    return Sweep(neighbors, loads, positive, pair, seeds, rise, met, chain, reached)


@inlined
def _add_seeds(tables: Tables, sweep: Sweep, old: int, new: int) -> None:
    pair = sweep.pair
    count, least, total, gains = pair.seeds, pair.least_load, 0, 0
    for place in range(tables.sizes[old]):
        exam = tables.listed[np.uint64(old), place]
        sweep.seeds[np.uint64(count)], sweep.met[exam] = exam, 0
        count += sweep.loads[exam] >= least
    for place in range(pair.seeds, count):
        seed = sweep.seeds[np.uint64(place)]
        rise = rise_of(tables, seed, old, new)
        sweep.rise[seed] = rise
        total += rise
        gains -= min(rise, 0)
    pair.seeds, pair.rise, pair.gains = count, pair.rise + total, pair.gains + gains


@inlined
def _reach_from(sweep: Sweep, begin: int, end: int) -> None:
    """Unite the neighbors of a part of the chain."""
    copy_into(sweep.reached, sweep.neighbors[sweep.chain[np.uint64(begin)]])
    for place in range(begin + 1, end):
        exam = sweep.chain[np.uint64(place)]
        for word in range(sweep.neighbors.shape[1]):
            sweep.reached[word] |= sweep.neighbors[exam, word]


@inlined
def _build(tables: Tables, sweep: Sweep, seed: int, side: int, most: int) -> tuple[int, int]:
    """Grow the chain of a seed in period `side`, level by level. Returns its length and rise.

    It is barred once all the gains left could not bring it down to `most`, or it meets such a one.
    """
    pair, number = sweep.pair, np.int64(seed) + 1
    sweep.chain[0], sweep.met[seed] = seed, number
    length, done, rise = 1, 0, sweep.rise[seed]
    pair.gains += min(rise, 0)
    if sweep.positive and shared_with(tables, seed, pair.both - side) == 0:
        return length, rise
    while done < length:
        _reach_from(sweep, done, length)
        side, done = pair.both - side, length
        for word in range(len(sweep.reached)):
            left = sweep.reached[word] & tables.members[np.uint64(side), word]
            while left:
                exam = np.uint64(64 * word + bit_count(~left & (left - np.uint64(1))))
                left &= left - np.uint64(1)
                if sweep.met[exam] == 0:
                    sweep.chain[np.uint64(length)], sweep.met[exam] = exam, number
                    length += 1
                    if sweep.loads[exam] >= pair.least_load:
                        rise += sweep.rise[exam]
                        pair.gains += min(sweep.rise[exam], 0)
                    else:
                        rise += rise_of(tables, int(exam), side, pair.both - side)
                elif sweep.met[exam] != number:
                    return length, _BARRED
        if rise - pair.gains > most:
            return length, _BARRED
    return length, rise


@inlined
def _exchange(
    exams: Exams, period: Array, tables: Tables, movers: Array, count: int, both: int
) -> int:
    """Take exams to the other period. Returns the work, or 0 if one of them may not go."""
    for index in range(count if len(exams.allowed.neighbors) else 0):
        if not may_take(exams.allowed, movers[index], both - period[movers[index]]):
            return 0
    work = 0
    for index in range(count):
        work += move(exams, period, tables, movers[index], both - period[movers[index]])
    return work


@inlined
def _sweep(
    exams: Exams, timetable: Timetable, tables: Tables, sweep: Sweep, temperature: float
) -> int:
    """Try to swap two random periods whole, or else each of their chains. Returns the work."""
    period, rng, pair = timetable.period, timetable.rng, sweep.pair
    first, second = below(rng, exams.periods), below(rng, exams.periods - 1)
    second += second >= first
    pair.both, pair.seeds, pair.rise, pair.gains = first + second, 0, 0, 0
    pair.least_load = int(_LIGHT * temperature) if below(rng, _FULL_EVERY) else 0
    _add_seeds(tables, sweep, first, second)
    _add_seeds(tables, sweep, second, first)
    size = tables.sizes[first] + tables.sizes[second]
    work = 80 + size + 8 * pair.seeds
    if pair.seeds == size and pair.rise <= tolerance(rng, temperature):
        moving = _exchange(exams, period, tables, sweep.seeds, size, pair.both)
        if moving:
            timetable.costs.now += pair.rise
            return work + moving
    most = tolerance(rng, temperature)
    for place in range(pair.seeds):
        seed = sweep.seeds[place]
        # A chain that is cheap enough has an exam that is.
        if sweep.rise[seed] > most or sweep.met[seed]:
            continue
        length, rise = _build(tables, sweep, seed, period[seed], most)
        work += length * (12 + len(sweep.reached) // 2)
        if rise <= most:
            moving = _exchange(exams, period, tables, sweep.chain, length, pair.both)
            timetable.costs.now += rise if moving else 0
            work += moving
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
