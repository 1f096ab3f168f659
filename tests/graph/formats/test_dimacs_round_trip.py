"""The readers against writers, and the compiled scanner against the reader in Python."""

from unittest.mock import patch

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from coloring_ants.graph.formats import dimacs, graph_in, read_graph
from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError


@st.composite
def sizes_and_pairs(draw):
    size = draw(st.integers(1, 40))
    vertex = st.integers(0, size - 1)
    return size, draw(st.lists(st.tuples(vertex, vertex), max_size=60))


def simple(pairs):
    return sorted(map(list, {(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]}))


def outcome(data, scanned=False):
    content = Content("given.col", data)
    with patch.object(dimacs, "_SCANNED_FROM_BYTES", 0 if scanned else 10**9):
        try:
            graph = graph_in(content)
        except InputError as error:
            return str(error)
    return graph.labels, graph.edges.tolist(), graph.notes


def as_binary(size, pairs):
    rows = [bytearray(row // 8 + 1) for row in range(size)]
    for column, row in simple(pairs):
        rows[row][column // 8] |= 0x80 >> column % 8
    preamble = f"c a graph\np edge {size} {len(simple(pairs))}\n".encode()
    return b"%d\n%b%b" % (len(preamble), preamble, b"".join(rows))


@settings(max_examples=40)
@given(sizes_and_pairs(), st.data())
def test_what_is_written_is_read_back(tmp_path_factory, drawn, data):
    size, pairs = drawn
    numbers = st.lists(st.floats(-1e9, 1e9), min_size=2 * size, max_size=2 * size)
    positions = np.reshape(data.draw(numbers), (size, 2))
    path = tmp_path_factory.getbasetemp() / "written.col"
    dimacs.write_dimacs(Graph.from_pairs("g", size, pairs, positions=positions), path)
    graph = read_graph(path)
    assert (graph.vertex_count, graph.edges.tolist(), graph.notes) == (size, simple(pairs), ())
    assert graph.positions.tolist() == positions.tolist()


@given(sizes_and_pairs())
def test_a_binary_file_gives_its_edges(drawn):
    size, pairs = drawn
    assert outcome(as_binary(size, pairs)) == (range(1, size + 1), simple(pairs), ())


@given(sizes_and_pairs(), st.data())
def test_a_binary_file_cut_anywhere_is_refused(drawn, data):
    whole = as_binary(*drawn)
    assert outcome(whole[: data.draw(st.integers(0, len(whole) - 1))]).startswith("given.col")


_WORDS = st.sampled_from(["0", "1", "2", "3", "4", "5", "03", "2.5", "-1", "x", "#", "1" * 12])
_LINES = st.one_of(
    st.builds("e {} {}".format, st.integers(0, 4), st.integers(1, 4)),
    st.builds(" E\t{}  {} {}".format, st.integers(1, 4), st.integers(1, 3), _WORDS),
    st.builds("e {}{}{}".format, _WORDS, st.sampled_from(["", " "]), _WORDS),
    st.sampled_from(["", " ", "c note", "p edge 4 3", "n 1 2", "e1 2"]),
)


@settings(max_examples=300)
@given(st.sampled_from(["", "p edge 4 3\n"]), st.lists(_LINES, max_size=8))
def test_the_scanner_changes_no_graph_note_or_refusal(header, lines):
    data = (header + "\n".join(lines)).encode()
    assert outcome(data, scanned=True) == outcome(data)


@settings(max_examples=200)
@given(st.sampled_from([b"", b"p edge 4 3\n", b"11\np edge 4 3\n", b"\xff\xfe"]), st.binary())
def test_any_bytes_give_a_graph_or_one_sentence(start, rest):
    found = outcome(start + rest)
    assert isinstance(found, tuple) or (found.startswith("given.col") and found.isprintable())
