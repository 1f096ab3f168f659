"""Tables that follow from a timetable, and price an exam's move without visiting its edges."""

from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from coloring_ants.kernels.core.basics import degree_of
from coloring_ants.kernels.core.bit_sets import exclude, include, words_for
from coloring_ants.kernels.spread.timetable import REACH, Exams, penalty
from coloring_ants.support.arrays import Array, unshared
from coloring_ants.support.jit import inlined, kernel


class Tables(NamedTuple):
    """Each period's exams are kept both as a set and as a list."""

    shared: Array  # [exam, REACH + period]: the weight of its edges into that period
    members: Array  # a bit set for each period
    listed: Array  # a row for each period
    sizes: Array  # how much of each row is in use
    place: Array  # where each exam is in its row


def new_tables(exams: int, periods: int, weight_type: DTypeLike) -> Tables:
    return Tables(
        shared=np.zeros((exams, periods + 2 * REACH), weight_type),
        members=np.zeros((periods, words_for(exams)), np.uint64),
        listed=np.zeros((periods, exams), np.uint16),
        sizes=unshared(periods, np.int32),
        place=unshared(exams, np.uint16),
    )


@inlined
def _enter(tables: Tables, exam: int, period: int) -> None:
    include(tables.members[period], exam)
    tables.listed[period, tables.sizes[period]], tables.place[exam] = exam, tables.sizes[period]
    tables.sizes[period] += 1


@inlined
def _leave(tables: Tables, exam: int, period: int) -> None:
    exclude(tables.members[period], exam)
    tables.sizes[period] -= 1
    last, place = tables.listed[period, tables.sizes[period]], tables.place[exam]
    tables.listed[period, place], tables.place[last] = last, place


@kernel
def fill_tables(exams: Exams, period: Array, tables: Tables) -> None:
    """Fill new tables."""
    for exam in range(len(period)):
        _enter(tables, exam, period[exam])
        for index in range(exams.graph.start[exam], exams.graph.start[exam + 1]):
            theirs = period[exams.graph.neighbors[index]]
            tables.shared[exam, REACH + theirs] += exams.weights[index]


@inlined
def shared_with(tables: Tables, exam: int, period: int) -> int:
    return tables.shared[np.uint64(exam), np.uint64(REACH + period)]


@inlined
def _cost_in(tables: Tables, exam: int, period: int) -> int:
    cost = 0
    for gap in range(1, REACH + 1):
        cost = 2 * cost + shared_with(tables, exam, period - gap)
        cost += shared_with(tables, exam, period + gap)
    return cost


@inlined
def rise_of(tables: Tables, exam: int, old: int, new: int) -> int:
    """What an exam adds to the cost by moving, if its neighbors there go the other way."""
    kept = penalty(old, new) * shared_with(tables, exam, new)
    return _cost_in(tables, exam, new) - _cost_in(tables, exam, old) + kept


@inlined
def move(exams: Exams, period: Array, tables: Tables, exam: int, new: int) -> int:
    """Returns the work."""
    old = period[exam]
    period[exam] = new
    _leave(tables, exam, old)
    _enter(tables, exam, new)
    for index in range(exams.graph.start[exam], exams.graph.start[exam + 1]):
        other, weight = exams.graph.neighbors[np.uint64(index)], exams.weights[np.uint64(index)]
        tables.shared[other, np.uint64(REACH + old)] -= weight
        tables.shared[other, np.uint64(REACH + new)] += weight
    return 20 + 2 * degree_of(exams.graph, exam)
