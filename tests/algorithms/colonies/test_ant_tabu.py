"""`ant-tabu` is a true colony: its trail is its only memory, and it helps."""

import numpy as np
import pytest

from coloring_ants.algorithms.colonies.ant_tabu.ant_tabu import ALGORITHM
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.generators import generate

GRAPH = generate("uniform:n=150,p=0.5,seed=1")


def start(colors, seed=1, **parameters):
    options = Options.checked(seed, colors=colors, threads=1, max_cycles=89)
    return Run(GRAPH, ALGORITHM, parameters, options)


def test_the_trail_evaporates_and_the_better_ant_lays_twice_as_much():
    run = start(12, ants=2, rho=0.7, moves=0, conflict_moves=0)
    colony, trail, _ = run.search.state
    free = (GRAPH.matrix == 0) & ~np.eye(150, dtype=bool)
    trail[free] = 0.5
    run.advance(1)
    assert colony.conflicts[0] != colony.conflicts[1]
    better, worse = (each[:, None] == each for each in colony.colorings[colony.conflicts.argsort()])
    assert trail == pytest.approx(free * (0.35 + 0.2 * better + 0.1 * worse))


def test_no_coloring_passes_to_the_next_cycle():
    run, robbed = start(16), start(16)
    for _ in range(5):
        robbed.search.state[0].colorings[:] = robbed.board.colors[:] = 0
        run.advance(1)
        robbed.advance(1)
    assert np.array_equal(run.search.colorings(), robbed.search.colorings())


def test_the_trail_helps():
    def conflicts(**parameters):
        return sum(start(19, seed, moves=500, **parameters).finish().conflicts for seed in (1, 2))

    assert conflicts() < 0.7 * conflicts(**ALGORITHM.without_trail)


def test_the_result_names_rlf_until_an_ant_beats_it():
    run = start(None)
    assert run.result().method == "rlf"
    run.advance(3)
    assert run.result().method == "ant-tabu"
