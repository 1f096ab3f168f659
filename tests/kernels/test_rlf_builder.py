"""The RLF builder, against the rules written with sets."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coloring_ants.graph.model import Graph
from coloring_ants.kernels.construct.rlf import color_all, new_rlf


def by_the_rules(graph, class_limit, whole_degree):
    around = [set(graph.neighbors(v).tolist()) for v in range(graph.vertex_count)]
    colors, left = [-1] * len(around), set(range(len(around)))
    while left:
        color, free = max(colors) + 1, set(left)
        degrees = [len(each if whole_degree else each & left) for each in around]
        ranks = [(-degrees[v], v) for v in free]
        while free and colors.count(color) < class_limit:
            vertex = min(ranks)[-1]
            colors[vertex] = color
            left.remove(vertex)
            free -= around[vertex] | {vertex}
            ranks = [(-len(around[v] & (left - free)), len(around[v] & free), v) for v in free]
    return colors


@pytest.mark.parametrize("whole_degree", [False, True])
@given(st.integers(1, 70), st.integers(0, 10), st.integers(1, 70), st.integers(0, 999))
def test_builder_follows_the_rules(whole_degree, vertices, edges_each, class_limit, seed):
    pairs = np.random.default_rng(seed).integers(vertices, size=(vertices * edges_each, 2))
    graph = Graph.from_pairs("random", vertices, pairs)
    colors = np.full(vertices, -1, np.int32)
    used = color_all(graph.adjacency, new_rlf(graph, class_limit, whole_degree), colors)
    assert colors.tolist() == by_the_rules(graph, class_limit, whole_degree)
    assert used == colors.max() + 1
