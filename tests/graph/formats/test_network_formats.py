"""METIS, Pajek and SIF, and the formats that are refused by name."""

import random

import networkx as nx
import pytest

from coloring_ants.graph.formats import graph_in
from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.formats.detect import TABLE, format_of
from coloring_ants.support.errors import InputError

PAW = "1-2 1-3 2-3 3-4"
CYCLE = "6 6\n2 6\n1 3\n2 4\n3 5\n4 6\n5 1\n"


def read(text, name="g", format=None):
    return graph_in(Content(name, text.encode()), format)


def edges_of(graph):
    return " ".join(sorted(f"{graph.labels[u]}-{graph.labels[v]}" for u, v in graph.edges))


def metis_lines(graph):
    lists = (" ".join(str(other + 1) for other in sorted(graph[vertex])) for vertex in graph)
    return [f"{len(graph)} {graph.size()}\n", *(f"{each}\n" for each in lists)]


@pytest.mark.parametrize(
    ("text", "vertices", "edges"),
    [
        ("% a paw\n4 4\n2 3\n% between\n1 3\n 1\t2 4 \n3", 4, PAW),
        ("4 4 001\n2 7 3 1\n1 7 3 2\n1 1 2 2 4 9\n3 9\n", 4, PAW),
        ("4 4 10 2\n5 0 2 3\n5 1 1 3\n9 9 1 2 4\n1 1 3\n", 4, PAW),
        ("4 4 111\n1 5 2 7 3 1\n1 5 1 7 3 2\n1 5 1 1 2 2 4 9\n1 5 3 9\n", 4, PAW),
        ("4 8 100\n2 3\n1 3\n1 2 4\n3\n", 4, PAW),
        ("5 2\n\n3\n2 4\n3\n\n\n\n", 5, "2-3 3-4"),
        ("6 4\n2 3\n1 3\n1 2 4\n3\n", 6, PAW),
        ("4 6 0\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", 4, "1-2 1-3 1-4 2-3 2-4 3-4"),
        ("3 3\n2 3\n1 3\n1 2\n", 3, "1-2 1-3 2-3"),
    ],
)
def test_metis_is_told_from_its_content(text, vertices, edges):
    graph = read(text)
    assert (graph.vertex_count, edges_of(graph)) == (vertices, edges)
    assert graph.reading.startswith("Read as a METIS graph: ")


def test_a_file_that_is_also_an_edge_list_needs_a_flag_or_a_suffix():
    with pytest.raises(InputError, match="--format metis or --format edges"):
        read(CYCLE)
    for graph in read(CYCLE, "g.graph.gz"), read(CYCLE, format="metis"):
        assert edges_of(graph) == "1-2 1-6 2-3 3-4 4-5 5-6"


@pytest.mark.parametrize("graph", [nx.gnm_random_graph(60, 150, 1), nx.petersen_graph()])
def test_damaged_metis_is_refused_as_that(graph):
    lines = metis_lines(graph)
    damaged = [lines[: len(lines) * 2 // 3], lines[:-1], [*lines, "1 2 3\n"]]
    damaged += [[*lines[:5], wrong, *lines[6:]] for wrong in ("1 x 3\n", "1 2 99\n", "1 2 3\n")]
    damaged += [[*lines[:-1], lines[-1][:-3]], [f"{len(graph)} 31\n", *lines[1:]]]
    damaged += [lines[:2] + lines[3:]]
    for each in damaged:
        with pytest.raises(InputError, match=r"METIS graph is (damaged|cut short)"):
            read("".join(each))


@pytest.mark.parametrize("name", ["g", "g.graph"])
def test_tables_of_numbers_are_not_taken_for_metis(name):
    for seed in range(150):
        draw = random.Random(seed)
        count = draw.randint(5, 12)
        graph = nx.gnm_random_graph(count, draw.randint(count - 2, 2 * count), seed)
        graph = nx.convert_node_labels_to_integers(graph, seed % 2)
        pairs = [f"{u} {v}" for u, v in draw.sample(list(graph.edges), graph.size())]
        lists = [" ".join(map(str, [vertex, *graph[vertex]])) for vertex in graph]
        tables = [pairs, [f"{count} {len(pairs)}", *pairs], lists, lists[::-1]]
        tables += [[f"{pair} 1" for pair in pairs], list(nx.generate_adjlist(graph))[::-1]]
        for lines in tables:
            assert format_of(Content(name, "\n".join(lines).encode())) == TABLE, lines


@pytest.mark.parametrize(
    ("text", "vertices", "edges"),
    [
        ('\ufeff% c\n*Vertices 3\n1 "a b"\n3 c\n*Arcs\n*Edges\n1 2 1 c Blue\n2 3', 3, "2-c a b-2"),
        ("*vertices 5\n*arcslist\n1 2 3\n5\n*edgeslist\n3 2 -4\n", 5, PAW),
        ('*Vertices 4\n*Arcs :1 "x"\n1 2\n1 3\n*Arcs :2 "y"\n2 3\n*Edges\n3: 3 4\n', 4, PAW),
        ("*Vertices 5 2\n*Matrix\n1 0 1\n0 1.000 0\n", 5, "1-3 1-5 2-4"),
        ('*Vertices 2\n1 "a"\n2 "a"\n*Edges\n1 2\n', 2, "1-2"),
        ("*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n", 2, "a-b"),
        ("*Network n\n*Vertices 2\n*Edges\n1 2\n\n*Partition p\n*Vertices 2\n1\n1\n", 2, "1-2"),
        ("*Vector v\n*Vertices 2\n.5\n.5\n*Network n\n*Vertices 2\n*Edges\n1 2\n", 2, "1-2"),
        ("a pp b c\nb pd c\nd\n", 4, "a-b a-c b-c"),
        ("a b\tlikes\tc\td\nc\tlikes\td\n", 3, "a b-c a b-d c-d"),
    ],
)
def test_pajek_and_sif(text, vertices, edges):
    graph = read(text)
    assert (graph.vertex_count, edges_of(graph)) == (vertices, edges)


def test_pajek_coordinates_point_upward():
    graph = read('*Vertices 2\n1 "a" 0.1 0.2 0.5\n2 "b" 0.3 0.9 0.5 box\n*Edges\n1 2\n')
    assert graph.positions.tolist() == [[0.1, -0.2], [0.3, -0.9]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: there is no vertex '3'"),
        ("*Vertices 2\n*Edges\n1", "line 3: .* cut short"),
        ('*Vertices 2\n1 "a"\n', "cut short"),
        ("*Vertices 2\n*Matrix\n0 1\n1\n", "needs 2 × 2 entries"),
        ("*Vertices 2\n*Edges\n*Network b\n*Vertices 3\n*Edges\n", "line 4: a second graph"),
        ("*Vertices 9000000000\n*Edges\n", "past the limit"),
        ("9000000 90000000\n2 3\n1\n1\n", "past the limit"),
        ("1 Ash tree\n2 Birch\n3\n#\n1 2 label\n2 3\n", "TGF"),
        ("# Ash\nBirch 2\nCedar 1\n# Birch\nCedar 5\n", "LGL"),
        ("# 0\n1\n2\n# 1\n2\n", "LGL"),
        ("4\n1 2\n2 4\n2 2\n1 3\n3 2\n2 4\n4 2\n1 3\n", "GAL"),
        ("3\nc1 1\nc2\nc2 1\nc1\nc3 0\n\n", "GAL"),
        ("0 9 towns ID\n1 2\n2 4\n2 2\n1", "GAL"),
        ("0 3 towns ID\n1 2 0.5\n2 1 0.5\n", "GWT"),
        ("DL N = 2\nData:\n0 1\n1 0\n", "UCINET"),
        ("dl\nformat=edgelist1\nn=3\ndata:\n1 2\n", "UCINET"),
        ('{"arcs": [], "objects": {}, "type": "Topology"}', "TopoJSON"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "# triangle\n1 2\n2 3\n3 1\n# tail\n3 4\n",
        "1 2\n2 3\n#\n3 4\n",
        "4\n1 2\n2 3\n3 1\n3 4\n",
        "3\ncat dog\ndog emu\n",
        "DL UA\nUA AA\n",
        "Ann Math Art\nBob Math Law Art\n",
    ],
)
def test_tables_that_look_alike_stay_tables(text):
    assert format_of(Content("g", text.encode())) == TABLE
