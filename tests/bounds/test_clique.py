"""The clique and its checker, against networkx."""

import networkx as nx
import numpy as np
import pytest

from coloring_ants.bounds.checkers import is_clique
from coloring_ants.bounds.clique import find_clique
from coloring_ants.graph.generators import generate
from coloring_ants.graph.model import Graph
from coloring_ants.graph.sources import to_networkx


def test_a_path_is_no_clique():
    path = Graph.from_pairs("path", 3, [(0, 1), (1, 2)])
    assert is_clique(path, np.array([0, 1])) and not is_clique(path, np.array([0, 1, 2]))


@pytest.mark.parametrize(
    "spec", ["uniform:n=1", "uniform:n=20,p=1", "uniform:n=60", "geometric", "queen", "petersen"]
)
def test_the_clique_of_a_small_graph_is_the_largest(spec):
    graph = generate(spec)
    assert len(find_clique(graph)) == max(map(len, nx.find_cliques(to_networkx(graph))))
