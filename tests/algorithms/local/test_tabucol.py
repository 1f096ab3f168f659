"""What makes it TabuCol: best moves, uphill too, and never straight back."""

import numpy as np

import coloring_ants as ca
from coloring_ants.graph.sources import load_graph


def test_each_cycle_moves_one_vertex_and_returns_only_for_a_new_best():
    graph = load_graph("uniform:n=60,p=0.5,seed=1")
    run = ca.Run(graph, "tabucol", seed=1, colors=8, parameters={"spread": 0, "delta": 1})
    before, tabu_until, climbs = run.snapshot(), {}, 0
    fewest = before.conflicts
    for move in range(400):
        run.step()
        after = run.snapshot()
        (vertex,) = np.flatnonzero(before.assignment != after.assignment)
        ends = before.assignment[graph.edges]
        conflicting = set(graph.edges[ends[:, 0] == ends[:, 1]].ravel())
        assert vertex in conflicting
        if tabu_until.get((vertex, after.assignment[vertex]), -1) >= move:
            assert after.conflicts < fewest
        tabu_until[vertex, before.assignment[vertex]] = move + len(conflicting)
        climbs += after.conflicts > before.conflicts
        before, fewest = after, min(fewest, after.conflicts)
    assert climbs > 20


def test_it_starts_from_rlf_and_beats_it():
    graph = "uniform:n=100,p=0.5,seed=1"
    result = ca.color(graph, "tabucol", seed=1)
    assert result.progress[0][2] == ca.color(graph, "rlf").colors > result.colors
    assert result.cycles == 10_000 * 100
