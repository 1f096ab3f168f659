"""The search by transversals, against brute force and the known counts of the queen graphs."""

from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coloring_ants as ca
from benchmarks.best_known import shuffled
from coloring_ants.bounds import exact_cover, transversals
from coloring_ants.bounds.search import Aim
from coloring_ants.bounds.symmetry import mirror_groups
from coloring_ants.graph.generators import generate
from coloring_ants.graph.model import Graph
from coloring_ants.graph.verify import verify


@pytest.fixture(scope="module", autouse=True)
def kernels():
    transversals.precompile()


def aimed(search, known, colors):
    search.aim(Aim(known, colors))
    return search


def finished(graph, colors):
    search = transversals.Transversals(graph)
    while aimed(search, colors, colors + 2).promise():
        aimed(search, colors, colors + 2).work(10**7)
    return search


@pytest.mark.parametrize(("side", "enough"), [(5, 1), (6, 0), (7, 1), (8, 0), (10, 0), (11, 1)])
def test_it_decides_whether_n_colors_suffice_for_the_queens(side, enough):
    graph = generate(f"queen:n={side}")
    search = finished(graph, side)
    if enough:
        verdict = verify(graph, search.coloring)
        assert (verdict.legal, verdict.colors, search.proof) == (True, side, None)
    else:
        assert (search.proof.colors, search.coloring) == (side + 1, None)


@settings(max_examples=150)
@given(st.integers(2, 4), st.data())
def test_on_overlapping_cliques_it_agrees_with_the_exact_search(size, data):
    clique = st.sets(st.integers(0, 11), min_size=size, max_size=size)
    cliques = data.draw(st.lists(clique, min_size=1, max_size=9))
    network = nx.convert_node_labels_to_integers(nx.compose_all(map(nx.complete_graph, cliques)))
    graph = Graph.from_pairs("cliques", len(network), np.array(network.edges))
    search, fewest = finished(graph, size), ca.color(network, "clique-dsatur").colors
    if search.proof:
        assert fewest > size
    if search.coloring is not None:
        assert verify(graph, search.coloring).legal and search.coloring.max() == size - 1


@pytest.mark.parametrize("side", [12, 14])
def test_a_symmetric_coloring_is_found_whatever_the_vertices_are_called(side):
    graph = shuffled(generate(f"queen:n={side}"), 5)
    verdict = verify(graph, finished(graph, side).coloring)
    assert (verdict.legal, verdict.colors) == (True, side)


@settings(max_examples=100)
@given(st.sampled_from([2, 4]), st.sampled_from([2, 4]), st.sampled_from([1, 3, 50]), st.data())
def test_on_mirrored_cliques_the_symmetric_search_gives_only_legal_colorings(
    size, images, most, data
):
    clique = st.sets(st.integers(0, 15), min_size=size, max_size=size)
    cliques = data.draw(st.lists(clique, min_size=1, max_size=4))
    mirrored = [{each ^ flip for each in one} for one in cliques for flip in range(images)]
    network = nx.convert_node_labels_to_integers(nx.compose_all(map(nx.complete_graph, mirrored)))
    graph = Graph.from_pairs("cliques", len(network), np.array(network.edges))
    with (
        patch.object(transversals, "_MOST_TRANSVERSALS", most),
        patch.object(transversals.Transversals, "_decide", lambda *_: iter(())),
    ):
        search = finished(graph, size)
    assert search.proof is None
    if search.coloring is not None:
        assert verify(graph, search.coloring).legal and search.coloring.max() == size - 1


@pytest.mark.parametrize(
    ("graph", "sizes"),
    [("queen:n=6", [4, 2, 2, 2]), ("queen:n=7", []), ("uniform:n=40,p=0.5,seed=1", [])],
)
def test_an_even_board_has_three_mirrors_and_an_odd_one_none(graph, sizes):
    graph, groups = shuffled(generate(graph), 1), []

    def steps():
        groups.extend((yield from mirror_groups(graph)))

    assert sum(steps()) > 0 and list(map(len, groups)) == sizes
    for renaming in (row for group in groups for row in group):
        assert np.array_equal(graph.matrix[np.ix_(renaming, renaming)], graph.matrix)


def test_a_list_that_was_cut_short_proves_nothing(monkeypatch):
    monkeypatch.setattr(transversals, "_MOST_TRANSVERSALS", 3)
    search = finished(generate("queen:n=7"), 7)
    assert (search.proof, search.coloring) == (None, None)


def test_it_does_not_start_on_a_graph_without_such_cliques():
    assert not aimed(
        transversals.Transversals(generate("uniform:n=100,p=0.5,seed=1")), 12, 15
    ).promise()


def test_exact_cover_counts_the_perfect_matchings_of_a_complete_graph():
    pairs = np.eye(8, dtype=bool)[np.array(nx.complete_graph(8).edges)].any(axis=1)
    cover = exact_cover.new_cover(pairs, pairs, pairs, 4, 200)
    while not exact_cover.is_exhausted(cover):
        exact_cover.search(cover, 500)
    found = {frozenset(row[:4].tolist()) for row in cover.solutions[: cover.tally.found]}
    assert len(found) == cover.tally.found == 7 * 5 * 3


def test_auto_colors_the_queens_of_an_eleven_by_eleven_board_with_eleven_colors():
    result = ca.color("queen:n=11", seed=1, max_cycles=1000)
    assert (result.colors, result.method, result.stop) == (11, "transversals", "optimal")
