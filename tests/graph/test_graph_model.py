"""The graph's tables, the verifier and the clique, against networkx and plain counting."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coloring_ants.bounds.checkers import is_clique
from coloring_ants.bounds.clique import find_clique
from coloring_ants.graph.generators import generate
from coloring_ants.graph.model import Graph
from coloring_ants.graph.sources import to_networkx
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


def test_a_path_is_no_clique():
    path = Graph.from_pairs("path", 3, [(0, 1), (1, 2)])
    assert is_clique(path, np.array([0, 1])) and not is_clique(path, np.array([0, 1, 2]))


@pytest.mark.parametrize(
    "spec", ["uniform:n=1", "uniform:n=20,p=1", "uniform:n=60", "geometric", "queen", "petersen"]
)
def test_the_clique_of_a_small_graph_is_the_largest(spec):
    graph = generate(spec)
    assert len(find_clique(graph)) == max(map(len, nx.find_cliques(to_networkx(graph))))
