"""The graph's tables and the verifier, against plain counting."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from coloring_ants.graph.model import Graph
from coloring_ants.graph.verify import verify

SIZE = 9
PAIRS = st.lists(st.tuples(st.integers(0, SIZE - 1), st.integers(0, SIZE - 1)), max_size=40)


@given(PAIRS)
def test_every_table_shows_the_same_neighbors(pairs):
    graph = Graph.from_pairs("g", SIZE, pairs)
    for v in range(SIZE):
        expected = [u for u in range(SIZE) if u != v and ((u, v) in pairs or (v, u) in pairs)]
        assert graph.neighbors(v).tolist() == np.flatnonzero(graph.matrix[v]).tolist() == expected
        assert graph.degrees[v] == len(expected)


@given(PAIRS, st.lists(st.integers(-1, 3), min_size=SIZE, max_size=SIZE))
def test_the_verifier_counts_colors_conflicts_and_gaps(pairs, colors):
    clashes = {frozenset((u, v)) for u, v in pairs if u != v and colors[u] == colors[v] != -1}
    verdict = verify(Graph.from_pairs("g", SIZE, pairs), np.array(colors))
    assert verdict == (len(set(colors) - {-1}), len(clashes), colors.count(-1), 0)
    assert verdict.legal == (not clashes and -1 not in colors)
