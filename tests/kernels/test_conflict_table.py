"""The conflict table, against a recount."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from coloring_ants.graph.model import Graph
from coloring_ants.kernels.tabu.conflict_table import conflict_table, fill_table, recolor
from coloring_ants.support.jit import kernel

VERTICES, COLORS = 9, 4
vertices, colors_or_none = st.integers(0, VERTICES - 1), st.integers(-1, COLORS - 1)


@kernel
def recolor_from_python(graph, colors, table, vertex, color):
    return recolor(graph, colors, table, vertex, color)


@given(
    st.lists(st.tuples(vertices, vertices), max_size=40),
    st.lists(colors_or_none, min_size=VERTICES, max_size=VERTICES),
    st.lists(st.tuples(vertices, colors_or_none), max_size=20),
)
def test_table_and_conflicts_follow_every_move(pairs, start, moves):
    graph = Graph.from_pairs("drawn", VERTICES, pairs)
    colors = np.array(start, np.int32)
    table = conflict_table(VERTICES, COLORS) + 7
    conflicts = fill_table(graph.adjacency, colors, table)
    for vertex, color in moves:
        conflicts += recolor_from_python(graph.adjacency, colors, table, vertex, color)
        assert colors[vertex] == color
    assert np.array_equal(table, graph.matrix @ (colors[:, None] == np.arange(COLORS)))
    assert conflicts == sum(colors[u] == colors[v] >= 0 for u, v in graph.edges)
