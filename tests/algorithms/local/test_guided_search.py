"""What makes it guided local search: descent on a cost whose penalties rise at its minima."""

import numpy as np

from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.sources import load_graph


def penalties_of(snapshot):
    penalties = np.zeros((snapshot.graph.vertex_count,) * 2)
    penalties[tuple(snapshot.trail.ends.T)] = snapshot.trail.values
    return penalties + penalties.T


def test_each_cycle_is_a_best_move_or_a_rise_of_the_lowest_penalties():
    graph, colors, weight, sideways = load_graph("uniform:n=40,p=0.5,seed=1"), 6, 0.5, 3
    settings = {"weight": weight, "sideways": sideways}
    run = Run(graph, registry.find("guided-search"), settings, Options.checked(1, colors=colors))
    before, level_moves, rises, climbs = run.snapshot(with_trail=True), 0, 0, 0
    for _ in range(500):
        run.advance(1)
        after, penalties = run.snapshot(with_trail=True), penalties_of(before)
        has = np.eye(colors)[before.assignment]
        costs = (graph.matrix + weight * penalties) @ has
        own = (costs * has).sum(axis=1, keepdims=True)
        changes = np.where((own > 0) & (has == 0), costs - own, np.inf)
        moved = np.flatnonzero(before.assignment != after.assignment)
        risen = penalties_of(after) - penalties
        if changes.min() < 0 or (changes.min() == 0 and level_moves < sideways):
            (vertex,) = moved
            assert changes[vertex, after.assignment[vertex]] == changes.min()
            assert not risen.any()
            level_moves = level_moves + 1 if changes.min() == 0 else 0
        else:
            utility = graph.matrix * (has @ has.T) / (1 + penalties)
            assert (risen == (utility == utility.max())).all()
            assert len(moved) == 0
            level_moves, rises = 0, rises + 1
        climbs += after.conflicts > before.conflicts
        before = after
    assert run.result().counters == {"moves": 500 - rises, "penalty_updates": rises}
    assert min(rises, climbs) > 10
