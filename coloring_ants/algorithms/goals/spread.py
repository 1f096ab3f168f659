"""Spreads a timetable's exams apart, by simulated annealing over Kempe chains.

The cost is that of Carter, Laporte and Lee (1996).
"""

import math
from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.goals import STAGES
from coloring_ants.algorithms.goals.base import GoalSearch
from coloring_ants.graph.limits import MAX_TABLE_VERTICES
from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.bit_sets import neighbor_sets
from coloring_ants.kernels.core.randomness import blank_streams, branch, stream
from coloring_ants.kernels.spread.chains import anneal_chains, new_chain
from coloring_ants.kernels.spread.sweeps import anneal_sweeps, new_sweep
from coloring_ants.kernels.spread.tables import Tables, fill_tables, new_tables
from coloring_ants.kernels.spread.timetable import REACH, Exams, Timetable
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.threads import Crew

ANNEALERS = 2
# An annealer's work in a cycle, of which a unit takes about a nanosecond. A tiny graph gets less,
# since it may be interpreted.
WORK, WORK_PER_ELEMENT = 4_000_000, 2_000
# The first temperature is a multiple of the weights' root mean square, which the heavy edges
# decide. The last is one of their geometric mean, which the light edges decide.
HOT, COLD = 30.0, 0.4
FROZEN_STAGES = 4  # at the end, when no rise in cost is accepted
MEETING_STAGES = 20
MAX_TABLE_CELLS = 2_000_000


class State(NamedTuple):
    """All that the cycles change."""

    progress: Record  # `meeting`, the number of the last one
    recent: Array  # each annealer's costs since then, added up
    timetables: tuple[Timetable, ...]
    tables: tuple[Tables, ...]  # none if they would be too large


class Spreading(GoalSearch):
    """Two annealers cool side by side, and now and then both go on from the cheaper timetable."""

    state: State

    def __init__(self, graph: Graph, colors: Array, available: int, rng: Array) -> None:
        count = graph.vertex_count
        weights, self._unit = _whole_weights(graph)
        self._exams = _exams(graph, weights, available)
        self._floor = 16 * int(weights[weights < 0].sum())
        self._temperatures = _temperatures(weights)
        self._work = min(WORK, WORK_PER_ELEMENT * (count + graph.edge_count))
        cost = _cost(graph, weights, colors)
        timetables = []
        for number, own in enumerate(blank_streams(ANNEALERS)):
            branch(rng, 0, number, own)
            period = colors.astype(np.int32)
            timetables.append(Timetable(period, period.copy(), record(now=cost, best=cost), own))
        tables = []
        if count <= MAX_TABLE_VERTICES and count * (available + 2 * REACH) <= MAX_TABLE_CELLS:
            loads = np.bincount(graph.edges.ravel(), np.abs(weights).repeat(2), count)
            weight_type = np.int32 if loads.max(initial=0) < 2**31 else np.int64
            fixed = neighbor_sets(graph), loads.astype(np.int64), bool((weights > 0).all())
            self._sweeps = [new_sweep(*fixed) for _ in timetables]
            for timetable in timetables:
                tables.append(new_tables(count, available, weight_type))
                fill_tables(self._exams, timetable.period, tables[-1])
        else:
            self._chains = [new_chain(count) for _ in timetables]
        self.state = State(record(meeting=0), np.zeros(ANNEALERS), tuple(timetables), tuple(tables))

    def do_cycle(self, stage: int, crew: Crew) -> None:
        if self.is_perfect:
            return
        progress, recent, timetables, tables = self.state
        if stage // MEETING_STAGES != progress.meeting:
            progress.meeting = stage // MEETING_STAGES
            self._follow_the_leader()
        exams, heat, work = self._exams, self._temperatures[stage], self._work

        def anneal(job: int, _: int) -> None:
            if tables:
                anneal_sweeps(exams, timetables[job], tables[job], self._sweeps[job], heat, work)
            else:
                anneal_chains(exams, timetables[job], self._chains[job], heat, work)

        crew.share(len(timetables), anneal)
        recent += [timetable.costs.now for timetable in timetables]

    def _follow_the_leader(self) -> None:
        """It is chosen by its recent costs, since the latest alone is mostly chance."""
        _, recent, timetables, tables = self.state
        leader = int(recent.argmin())
        recent[:] = 0
        for number, timetable in enumerate(timetables):
            timetable.period[:] = timetables[leader].period
            timetable.costs.now = timetables[leader].costs.now
            for own, leading in zip(tables[number], tables[leader], strict=True) if tables else ():
                own[:] = leading

    @property
    def _holder(self) -> Timetable:
        return min(self.state.timetables, key=lambda each: each.costs.best)

    @property
    def working(self) -> Array:
        return self.state.timetables[0].period

    @property
    def best(self) -> Array:
        return self._holder.best

    @property
    def value(self) -> float:
        return float(self._holder.costs.best) * self._unit

    @property
    def is_perfect(self) -> bool:
        # With two periods, every edge's ends are next to each other.
        return self._exams.periods <= 2 or bool(self._holder.costs.best == self._floor)


def _whole_weights(graph: Graph) -> tuple[Array, float]:
    """The weights as multiples of a unit: 1, or else a power of two that keeps 48 bits of a sum."""
    if graph.weights is None:
        return np.ones(graph.edge_count, np.int64), 1.0
    sizes = np.abs(graph.weights)
    bits = math.frexp(sizes.max(initial=0))[1] + graph.edge_count.bit_length()
    unit = 1.0 if bits <= 48 and not (sizes % 1).any() else math.ldexp(1, max(bits - 48, -1074))
    # Away from zero, so that a cost of 0 is truly 0.
    whole = np.maximum(np.rint(sizes / unit), sizes > 0)
    return np.copysign(whole, graph.weights).astype(np.int64), unit


def _temperatures(weights: Array) -> list[float]:
    """One for each stage."""
    sizes = np.abs(weights[weights != 0]).astype(float) if weights.any() else np.ones(1)
    hot, cold = HOT * np.sqrt(np.mean(sizes**2)), COLD * np.exp(np.log(sizes).mean())
    return [*np.geomspace(hot, cold, STAGES - FROZEN_STAGES).tolist(), *[0.0] * FROZEN_STAGES]


def _exams(graph: Graph, weights: Array, periods: int) -> Exams:
    # The edges are sorted, so this order gives each exam its smaller neighbors, then its larger.
    order = np.argsort(np.concatenate((graph.edges[:, 1], graph.edges[:, 0])), kind="stable")
    start = np.zeros(graph.vertex_count + 1, np.int64)
    given = sorted(graph.allowed.items())
    for exam, its in given:
        start[exam + 1] = len(its)
    listed = np.array([period for _, its in given for period in its], np.uint32)
    allowed = Adjacency(start.cumsum(), listed)
    return Exams(graph.adjacency, weights.take(order, mode="wrap"), allowed, int(periods))


def _cost(graph: Graph, weights: Array, colors: Array) -> int:
    gaps = np.abs(colors[graph.edges[:, 0]] - colors[graph.edges[:, 1]])
    return int(weights @ (32 >> np.minimum(gaps, REACH + 1)))


def precompile() -> None:
    """Use the kernels with narrow tables, with wide tables and with none."""
    for weight, periods in (1, 3), (0.1, 3), (1, MAX_TABLE_CELLS):
        triangle = Graph.from_pairs("trial", 3, [(0, 1), (1, 2), (0, 2)], [weight] * 3)
        Spreading(triangle, np.arange(3), periods, stream(0)).do_cycle(0, Crew())
