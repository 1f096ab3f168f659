"""PartialCol, held against a plain reading of its rules."""

import numpy as np

from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.generators import generate

GRAPH = generate("uniform:n=60,p=0.5,seed=2")
COLORS = 8


def start(graph=GRAPH, colors=COLORS, **parameters):
    options = Options.checked(1, colors=colors, max_cycles=10**6)
    return Run(graph, registry.find("partialcol"), parameters, options)


def test_each_move_is_a_best_swap_that_is_not_tabu():
    run, free_at = start(increment=7), np.zeros((GRAPH.vertex_count, COLORS), int)
    fewest, held_back = (run.board.colors < 0).sum(), 0
    for move in range(400):
        colors = run.board.colors.copy()
        evicted = GRAPH.matrix.astype(int) @ (colors[:, None] == np.arange(COLORS))
        record = (colors < 0).sum() - 1 + evicted < fewest
        allowed = (colors < 0)[:, None] & ((free_at <= move) | record)
        run.advance(1)
        (vertex,) = np.flatnonzero((colors < 0) & (run.board.colors >= 0))
        color, neighbors = run.board.colors[vertex], GRAPH.matrix[vertex] == 1
        if allowed.any():
            assert allowed[vertex, color]
            assert evicted[vertex, color] == evicted[allowed].min()
        held_back += evicted[vertex, color] > evicted[colors < 0].min()
        colors[neighbors & (colors == color)] = -1
        colors[vertex] = color
        assert run.board.colors.tolist() == colors.tolist()
        free_at[neighbors, color] = move + 1 + 7
        fewest = min(fewest, (colors < 0).sum())
    assert held_back > 5


def test_the_tenure_rises_when_stuck_and_else_falls():
    run, tenure, steps = start(period=10, threshold=2, increment=3), 3, set()
    for _ in range(60):
        counts = [(run.board.colors < 0).sum()]
        counts += [(run.board.colors < 0).sum() for _ in range(10) if run.advance(1)]
        step = 3 if np.ptp(counts) <= 2 else -1
        tenure = max(0, tenure + step)
        assert run.search.state.tally.tenure == tenure
        steps.add(step)
    assert steps == {3, -1}
