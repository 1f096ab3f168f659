"""The search that spreads a timetable's exams apart."""

import itertools
import os
import pickle
import subprocess
import sys
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coloring_ants.algorithms.goals import STAGES, spread
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.board import new_board
from coloring_ants.support.arrays import parts
from coloring_ants.support.threads import Crew, ThreadPool

PENALTIES = {1: 16, 2: 8, 3: 4, 4: 2, 5: 1}
WEIGHTS = {
    "none": lambda random, count: None,
    "students": lambda random, count: random.zipf(1.7, count).clip(max=900),
    "any sign": lambda random, count: random.integers(-2, 3, count),
    "fractions": lambda random, count: random.normal(size=count),
    "huge": lambda random, count: 10.0 ** random.integers(0, 30, count),
    "zero": lambda random, count: np.zeros(count),
}
both_annealers = pytest.mark.parametrize("tables", [True, False])


def recount(graph, colors):
    weights = np.ones(graph.edge_count) if graph.weights is None else graph.weights
    gaps = (abs(int(colors[u]) - int(colors[v])) for u, v in graph.edges)
    return sum(weight * PENALTIES.get(gap, 0) for weight, gap in zip(weights, gaps, strict=True))


def planted(seed, exams, periods, density=0.3, weights="students", given_share=0.0):
    """A graph and a legal timetable of it."""
    random = np.random.default_rng(seed)
    colors = random.integers(periods, size=exams).astype(np.int32)
    joined = (random.random((exams, exams)) < density) & (colors[:, None] < colors)
    allowed = {
        exam: tuple(sorted({int(colors[exam]), *random.integers(periods, size=exam % 3).tolist()}))
        for exam in range(exams)
        if random.random() < given_share
    }
    sizes = WEIGHTS[weights](random, joined.sum())
    return Graph.from_pairs("planted", exams, np.argwhere(joined), sizes, allowed=allowed), colors


def start(graph, colors, periods, tables=True, work=20_000):
    with patch.multiple(spread, WORK=work, MAX_TABLE_CELLS=spread.MAX_TABLE_CELLS * tables - 1):
        return spread.Spreading(graph, colors, periods, new_board(1, seed=1).rng)


def cool(search, step=15, threads=1):
    crew = Crew(ThreadPool(threads))
    for stage in [*range(0, STAGES, step), STAGES - 1]:
        search.do_cycle(stage, crew)
    return [part.tobytes() for part in parts(search.state)]


@both_annealers
@settings(max_examples=60, deadline=None)
@given(
    seed=st.integers(0, 999),
    exams=st.integers(0, 140),
    periods=st.integers(1, 30),
    density=st.sampled_from([0, 0.03, 0.1, 0.6]),
    weights=st.sampled_from(list(WEIGHTS)),
    given_share=st.sampled_from([0, 0.3, 1]),
)
def test_timetables_stay_legal_and_their_costs_match_a_recount(
    tables, seed, exams, periods, density, weights, given_share
):
    graph, colors = planted(seed, exams, periods, density, weights, given_share)
    before = colors.copy()
    search = start(graph, colors, periods, tables)
    first = search.value
    cool(search, step=45)
    for found in search.best, *(timetable.period for timetable in search.state.timetables):
        assert (found[graph.edges[:, 0]] != found[graph.edges[:, 1]]).all()
        assert set(found) <= set(range(periods))
        assert all(found[exam] in its for exam, its in graph.allowed.items())
    slack = 1e-6 * np.abs(graph.weights).max(initial=0) if weights in ("fractions", "huge") else 0
    assert abs(search.value - recount(graph, search.best)) <= slack
    whole, _ = spread._whole_weights(graph)
    for timetable in search.state.timetables:
        assert timetable.costs.now == spread._cost(graph, whole, timetable.period)
    assert search.value <= first
    assert (colors == before).all()


@both_annealers
@pytest.mark.parametrize("weights", ["students", "any sign", "fractions"])
def test_it_finds_the_cheapest_timetable_of_six_exams(tables, weights):
    graph, colors = planted(3, 6, 4, 0.8, weights)
    every = itertools.product(range(4), repeat=6)
    legal = (each for each in every if all(each[u] != each[v] for u, v in graph.edges.tolist()))
    search = start(graph, colors, 4, tables)
    cool(search)
    assert search.value == pytest.approx(min(recount(graph, each) for each in legal))


@both_annealers
@pytest.mark.parametrize(("weight", "lowest"), [(3, 0), (-3, -48), (1e-300, 0)])
def test_it_uses_empty_periods_and_knows_a_perfect_timetable(tables, weight, lowest):
    graph = Graph.from_pairs("pair", 2, [(0, 1)], [weight])
    search = start(graph, np.array([0, 2]), 7, tables)
    assert not search.is_perfect
    cool(search)
    assert (search.value, search.is_perfect) == (lowest, True)


def test_the_scale_of_the_weights_does_not_matter():
    graph, colors = planted(1, 40, 9, weights="fractions")
    scaled = Graph.from_pairs("scaled", 40, graph.edges, graph.weights / 1024)
    assert cool(start(graph, colors, 9)) == cool(start(scaled, colors, 9))


@both_annealers
def test_threads_do_not_change_the_cycles(tables):
    graph, colors = planted(1, 100, 12)
    one, two, five = (cool(start(graph, colors, 12, tables), threads=count) for count in (1, 2, 5))
    assert one == two == five


@both_annealers
def test_the_state_holds_all_that_cycles_change(tables):
    graph, colors = planted(1, 100, 12)
    search, resumed = (start(graph, colors, 12, tables) for _ in range(2))
    cool(search)
    for target, source in zip(parts(resumed.state), parts(search.state), strict=True):
        target[...] = source
    assert cool(search) == cool(resumed)


def test_a_large_graph_with_many_periods_needs_no_table():
    count = 50_000
    path = Graph.from_pairs("path", count, np.arange(count).repeat(2)[1:-1])
    search = start(path, np.arange(count) % 2, count, work=1_000_000)
    cool(search)
    assert sum(part.nbytes for part in parts(search.state)) < 20 * count
    assert search.value == recount(path, search.best) < count / 10


def states():
    found = []
    for tables, weights in (True, "students"), (True, "fractions"), (False, "any sign"):
        graph, colors = planted(2, 70, 9, 0.15, weights, given_share=0.05)
        found.append(cool(start(graph, colors, 9, tables, work=1_000), step=100))
    return found


def test_interpreted_kernels_give_the_same_cycles():
    script = (
        "import pickle, runpy, sys;"
        "pickle.dump(runpy.run_path(sys.argv[1])['states'](), sys.stdout.buffer)"
    )
    variables = os.environ | {"COLORING_ANTS_KERNELS": "interpret"}
    output = subprocess.check_output([sys.executable, "-c", script, __file__], env=variables)
    assert pickle.loads(output) == states()
