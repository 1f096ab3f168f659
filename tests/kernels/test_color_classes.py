"""Chains, held against reachability in the digraph that defines them."""

import networkx as nx
import numpy as np
import pytest

from coloring_ants.graph.generators import generate
from coloring_ants.kernels.construct.rlf import mxrlf_coloring
from coloring_ants.kernels.search.color_classes import (
    fill_classes,
    grow_chain,
    new_chain,
    new_classes,
    rotate_chain,
)


@pytest.mark.parametrize("stages", [2, 3])
@pytest.mark.parametrize("spec", ["uniform:n=70,p=0.5,seed=2", "uniform:n=200,p=0.02,seed=2"])
def test_a_chain_is_all_that_its_vertex_reaches(spec, stages):
    graph, chance = generate(spec), np.random.default_rng(1)
    colors = mxrlf_coloring(graph, graph.vertex_count)
    classes, chain = new_classes(len(colors), colors.max() + 1), new_chain(graph, stages)
    fill_classes(classes, colors)
    arcs, rotations = np.vstack((graph.edges, graph.edges[:, ::-1])), 0
    for _ in range(100):
        ring = chain.ring[:] = chance.choice(np.unique(colors), stages, replace=False)
        following = np.full(len(colors), -1)
        following[ring] = np.roll(ring, -1)
        first = int(chance.choice(np.flatnonzero(colors == ring[0])))
        digraph = nx.DiGraph(arcs[following[colors[arcs[:, 0]]] == colors[arcs[:, 1]]].tolist())
        digraph.add_node(first)
        reached = sorted(nx.descendants(digraph, first) | {first})
        if len(reached) == np.isin(colors, ring).sum():
            reached = []
        length = grow_chain(graph.adjacency, classes, colors, chain, stages, first)
        assert sorted(chain.vertices[:length]) == reached
        expected = colors.copy()
        expected[reached] = following[colors[reached]]
        rotate_chain(classes, colors, chain, stages, length)
        assert colors.tolist() == expected.tolist()
        assert classes.members[colors, classes.places].tolist() == list(range(len(colors)))
        rotations += length > 0
    assert rotations > 10
