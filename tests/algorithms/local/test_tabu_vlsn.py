"""What makes it TS VLSN: on a plateau, whole cycles and paths of vertices move at once."""

from collections import Counter

import numpy as np

from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.sources import load_graph

GRAPH, COLORS = load_graph("uniform:n=50,p=0.5,seed=1"), 8


def best_pair_change(colors, table, allowed):
    """The best exchange of two vertices, by trying them all."""
    own, joined = table[np.arange(len(colors)), colors], GRAPH.matrix.astype(int)
    # The axes are the first vertex, the second whose place it takes, and the second's new color.
    entering = table[:, colors] - joined - own[:, None] - own
    last = table - joined[:, :, None] * np.eye(COLORS, dtype=int)[colors][:, None]
    return (entering[:, :, None] + last)[allowed[:, colors, None] & allowed].min(initial=0)


def cycles(longest):
    """Each cycle's moves as (old, new) colors, its change, and the best single and pair changes."""
    run = Run(
        GRAPH, registry.find("tabu-vlsn"), {"longest": longest}, Options.checked(1, colors=COLORS)
    )
    before = run.snapshot(with_trail=True)
    for _ in range(600):
        run.advance(1)
        after, colors = run.snapshot(with_trail=True), before.assignment
        has = np.eye(COLORS, dtype=int)[colors]
        table = GRAPH.matrix @ has
        own = (table * has).sum(axis=1, keepdims=True)
        allowed = (has == 0) & (before.trail.values == 0)
        moved = np.flatnonzero(colors != after.assignment)
        # Nothing tabu is ever done, as there is no aspiration.
        assert allowed[moved, after.assignment[moved]].all()
        assert after.trail.values[moved, colors[moved]].all()
        single = (table - own)[allowed & (own > 0)].min()
        pair = best_pair_change(colors, table, allowed) if single == 0 else None
        moves = list(zip(colors[moved], after.assignment[moved], strict=True))
        yield moves, after.conflicts - before.conflicts, single, pair
        before = after


def test_plateaus_are_left_by_cyclic_and_path_exchanges():
    kinds = Counter()
    for moves, change, single, _ in cycles(longest=10):
        if len(moves) == 1:
            assert change == single
            continue
        assert change < single == 0
        left, entered = map(set, zip(*moves, strict=True))
        assert len(left) == len(entered) == len(moves)
        assert len(left - entered) <= 1
        kinds["cyclic" if left == entered else "path", min(len(moves), 3)] += 1
    assert set(kinds) == {("cyclic", 2), ("cyclic", 3), ("path", 2), ("path", 3)}


def test_short_exchanges_agree_with_trying_every_pair():
    plateaus = [(change, pair) for _, change, single, pair in cycles(longest=2) if single == 0]
    assert all(change >= pair for change, pair in plateaus)
    improvable = [change == pair for change, pair in plateaus if pair < 0]
    # One label for each vertex can hide a cycle, but seldom does.
    assert sum(improvable) > 0.9 * len(improvable) > 20
