"""What makes it iterated local search: TabuCol, and a shake of its best coloring at each stall."""

import numpy as np

from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.sources import load_graph

GRAPH = load_graph("uniform:n=60,p=0.5,seed=1")


def test_a_stall_empties_whole_classes_of_the_best_coloring_and_forbids_the_way_back():
    settings = {"patience": 30, "emptied": 0.375, "spread": 0, "delta": 0.5}
    run = Run(GRAPH, registry.find("iterated-search"), settings, Options.checked(1, colors=8))
    best = before = run.snapshot(with_trail=True)
    stalled = shakes = 0
    for _ in range(600):
        run.advance(1)
        after = run.snapshot(with_trail=True)
        if stalled == 30:
            moved = best.assignment != after.assignment
            emptied = np.unique(best.assignment[moved])
            assert len(emptied) == 3
            assert (moved == np.isin(best.assignment, emptied)).all()
            assert ((after.trail.values > 0) == np.eye(8)[best.assignment] * moved[:, None]).all()
            stalled, shakes = 0, shakes + 1
        else:
            (vertex,) = np.flatnonzero(before.assignment != after.assignment)
            if before.trail.values[vertex, after.assignment[vertex]]:
                assert after.conflicts < best.conflicts
            stalled += 1
        if after.conflicts < best.conflicts:
            best, stalled = after, 0
        before = after
    assert run.result().counters["perturbations"] == shakes > 10


def test_without_a_stall_it_is_tabucol():
    runs = [
        Run(GRAPH, registry.find(name), {}, Options.checked(1, colors=8))
        for name in ("iterated-search", "tabucol")
    ]
    for run in runs:
        run.advance(500)
    assert np.array_equal(*(run.board.colors for run in runs))
