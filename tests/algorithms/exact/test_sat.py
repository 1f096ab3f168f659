"""The algorithm `sat` proves what a clique cannot, and finds what DSATUR misses."""

import networkx as nx

import coloring_ants as ca


def test_it_proves_a_graph_without_triangles_and_names_the_reason():
    graph = nx.mycielski_graph(5)
    nx.add_path(graph, [0, 100, 101])
    run = ca.Run(graph, "sat", seed=1)
    result = run.finish()
    assert (result.colors, result.lower_bound, result.optimal) == (5, 5, True)
    assert result.proof.kind == "sat"
    assert set(result.proof.vertices) == set(range(23))


def test_it_improves_on_its_first_coloring():
    graph = "uniform:n=45,p=0.5,seed=1"
    first = ca.color(graph, "sat", seed=1, max_cycles=0)
    result = ca.color(graph, "sat", seed=1)
    assert result.optimal
    assert first.colors > result.colors == ca.color(graph, "clique-dsatur").colors


def test_an_impossible_target_is_refuted():
    result = ca.color(nx.mycielski_graph(5), "sat", colors=4)
    assert (result.stop, result.lower_bound) == ("finished", 5)
