"""What a programmer's own graphs, type checker and event loop meet."""

import copy
import doctest
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import coloring_ants as ca

ROOT = Path(__file__).parents[1]
NODES = [(0, 1), "1", 1, frozenset("ab"), 2.5, b"x"]


@pytest.mark.filterwarnings("ignore::coloring_ants.InputWarning")
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_any_networkx_graph_is_colored_and_left_unchanged(kind):
    graph = kind()
    graph.add_nodes_from(NODES, size=3)
    graph.add_edges_from([*nx.utils.pairwise(NODES[:5], cyclic=True), ("1", 1), (1, "1"), (1, 1)])
    before = copy.deepcopy(graph)
    coloring = ca.color(graph, "dsatur", fixed={(0, 1): 9}).coloring
    assert list(coloring) == NODES and coloring[0, 1] == 9
    assert all(coloring[u] != coloring[v] for u, v in graph.edges() if u != v)
    assert nx.utils.graphs_equal(graph, before)


@pytest.mark.filterwarnings("ignore::coloring_ants.InputWarning")
@pytest.mark.parametrize("form", ["coo", "csr", "csc", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("kind", [sparse.coo_array, sparse.coo_matrix])
def test_any_sparse_matrix_is_colored_and_left_unchanged(kind, form):
    # The stored zero would close a triangle.
    matrix = kind(([2.0, -1.0, 0.0], ([0, 2, 0], [1, 1, 2])), shape=(4, 4)).asformat(form)
    stored, dense = matrix.nnz, matrix.toarray()
    assert ca.color(matrix, "sequential").coloring == {0: 0, 1: 1, 2: 0, 3: 0}
    assert matrix.nnz == stored and np.array_equal(matrix.toarray(), dense)


def test_a_format_overrules_the_content(tmp_path):
    (path := tmp_path / "pairs.txt").write_text("a,b\nb,c\n")
    assert ca.read_graph(path).edge_count == 2
    for wrong in "dimacs", "no such format", 3:
        with pytest.raises(ca.InputError):
            ca.read_graph(path, format=wrong)


def test_the_examples_of_given_colors():
    tally = doctest.testfile(
        str(ROOT / "docs" / "guide" / "given-colors.md"), False, encoding="utf-8"
    )
    assert tally.attempted and not tally.failed


def test_show_returns_at_once_inside_a_running_event_loop(tmp_path):
    script = """
import coloring_ants as ca, gc
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow
application = QApplication([])
def show():
    ca.show("petersen")
    gc.collect()
    windows = application.topLevelWidgets()
    print(sum(isinstance(each, QMainWindow) and each.isVisible() for each in windows))
    application.exit()
QTimer.singleShot(0, show)
application.exec()
"""
    settings = os.environ | {"QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=ROOT,
        env=settings,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (done.returncode, done.stdout.strip()) == (0, "1"), done.stderr
