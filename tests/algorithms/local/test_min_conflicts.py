"""What makes it min-conflicts: a random conflicting vertex takes its own best allowed color."""

import numpy as np

from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.sources import load_graph


def test_the_vertex_is_any_in_conflict_and_its_color_the_best_allowed():
    graph, colors = load_graph("uniform:n=60,p=0.5,seed=1"), 8
    run = Run(
        graph, registry.find("min-conflicts"), {"tenure": 5}, Options.checked(1, colors=colors)
    )
    before, passed_over, stays, climbs = run.snapshot(with_trail=True), 0, 0, 0
    fewest = before.conflicts
    for _ in range(1000):
        run.advance(1)
        after = run.snapshot(with_trail=True)
        ((vertex, old),) = np.argwhere(after.trail.values == 5)
        assert old == before.assignment[vertex]
        assert set(np.flatnonzero(before.assignment != after.assignment)) <= {vertex}
        table = graph.matrix @ np.eye(colors, dtype=int)[before.assignment]
        own = table[np.arange(60), before.assignment]
        outcomes = before.conflicts + table - own[:, None]
        allowed = (before.trail.values == 0) | (outcomes < fewest)
        assert own[vertex] > 0
        assert allowed[vertex, after.assignment[vertex]]
        assert after.conflicts == outcomes[vertex, allowed[vertex]].min()
        passed_over += outcomes[allowed & (own > 0)[:, None]].min() < after.conflicts
        stays += after.assignment[vertex] == old
        climbs += after.conflicts > before.conflicts
        before, fewest = after, min(fewest, after.conflicts)
    assert min(passed_over, stays, climbs) > 20
