"""Colorings as files: what is written, what other programs see, and what is read back."""

import csv
from pathlib import Path

import networkx as nx
import numpy as np
import pydot
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coloring_ants.graph.colorings import load_coloring, read_coloring, write_coloring
from coloring_ants.graph.formats import read_graph
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError

SAMPLES = Path(__file__).parent / "samples" / "colorings"
KINDS = ["csv", "json", "sol", "graphml", "gexf", "dot"]
NAMES = ["=1+1", "<b>", "007", "Français, B"]
PLACES = np.array([[0, 0], [1, 0], [0.5, 1], [2, 2]])
GRAPH = Graph.from_pairs("exams", NAMES, [(0, 1), (1, 2), (0, 2), (2, 3)], positions=PLACES)
COLORS = [0, 1, 4, 0]


@pytest.mark.parametrize("kind", KINDS)
def test_the_samples_of_format_1_are_read_and_written(tmp_path, kind):
    sample, path = SAMPLES / f"format-1.{kind}", tmp_path / f"out.{kind}"
    colors, notes = load_coloring(sample, GRAPH)
    assert (colors.tolist(), notes) == (COLORS, [])
    write_coloring(path, GRAPH, colors)
    assert path.read_text("utf-8") == sample.read_text("utf-8")


@pytest.mark.parametrize("kind", ["graphml", "gexf", "dot"])
def test_an_output_is_also_the_graph(kind):
    graph = read_graph(SAMPLES / f"format-1.{kind}")
    assert (graph.labels, graph.edges.tolist(), graph.notes) == (NAMES, GRAPH.edges.tolist(), ())
    assert graph.positions.tolist() == PLACES.tolist()


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_other_programs_see_the_colors():
    expected = dict(zip(NAMES, [1, 2, 5, 1], strict=True))
    for graph in (
        nx.read_graphml(SAMPLES / "format-1.graphml"),
        nx.read_gexf(SAMPLES / "format-1.gexf"),
    ):
        assert (dict(graph.nodes(data="color")), len(graph.edges)) == (expected, 4)
    (dot,) = pydot.graph_from_dot_file(SAMPLES / "format-1.dot", encoding="utf-8")
    assert {
        name: int(dot.get_node(f'"{name}"')[0].get("color_number")) for name in NAMES
    } == expected


def test_no_cell_is_a_formula(tmp_path):
    names = ["=1", "'=1", "+a", "-a", "@a", " =1", "\t=2", "a;=1", "-5", "'tis"]
    graph = Graph.from_pairs("g", names, [])
    write_coloring(tmp_path / "c.csv", graph, np.arange(10))
    cells = [row[0] for row in csv.reader((tmp_path / "c.csv").read_text("utf-8").splitlines())][1:]
    assert cells == [f"'{name}" for name in names[:7]] + names[7:]
    assert read_coloring(tmp_path / "c.csv", graph).tolist() == list(range(10))


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=40)
@given(
    st.lists(st.text("a1é'\"\\=-,;#<&\n\0 ", max_size=4), unique_by=lambda n: "".join(n.split()))
)
def test_any_names_read_back(tmp_path_factory, kind, names):
    path, graph = tmp_path_factory.getbasetemp() / f"c.{kind}", Graph.from_pairs("g", names, [])
    write_coloring(path, graph, np.arange(len(names)))
    assert read_coloring(path, graph).tolist() == list(range(len(names)))


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("1 1\n2 2\n", 0),
        ("Slots\n\nColour;Room;Name\n1;A;1\n2;B;2\n", 0),
        ("Exam,Period\n1,1.0\n2,2.0\n3,\n", 0),
        ('{"1": 0, "2": 1}', 1),
        ("s col 2\nl 1 1\nl 2 2\nl 9 1\n", 1),
    ],
)
def test_colorings_from_elsewhere(tmp_path, text, notes):
    (tmp_path / "c").write_text(text, "utf-16")
    coloring = load_coloring(tmp_path / "c", Graph.from_pairs("g", 3, []))
    assert (coloring.colors.tolist(), len(coloring.notes)) == ([0, 1, -1], notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("1,1\n1,2\n", "line 2: '1' has two colors, 1 and 2"),
        ("1,1\n2,red\n", "line 2: the color of '2' must be a whole number"),
        ("1,1,5\n2,2,6\n", "more than two columns"),
        ("s col 1\nl 1\n", "line 2"),
        ('{"format": 2, "coloring": {}}', "only format 1"),
        ("graph { 1 -- 2 }", "not a coloring"),
        ("p edge 2 1\ne 1 2\n", "not a coloring"),
    ],
)
def test_what_is_no_coloring_is_refused(tmp_path, text, message):
    (tmp_path / "c").write_text(text)
    with pytest.raises(InputError, match=message):
        read_coloring(tmp_path / "c", Graph.from_pairs("g", 3, []))


def test_a_name_is_found_with_its_accent_apart(tmp_path):
    (tmp_path / "c").write_text('name,color\n"Franc\u0327ais, B",2E+00\n', "utf-8")
    assert read_coloring(tmp_path / "c", GRAPH).tolist() == [-1, -1, -1, 1]
