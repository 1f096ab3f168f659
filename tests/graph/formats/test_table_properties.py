"""Seeded property tests and fuzzing of the readers, and refusals under a cap."""

import csv
import gzip
import io
import os
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coloring_ants.graph.formats import graph_in
from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.formats.tables.shapes import pairs as edge_list
from coloring_ants.support.errors import InputError

SAMPLES = Path(__file__).parents[1] / "samples"
ROUNDS = int(os.environ.get("COLORING_ANTS_FUZZ_ROUNDS", 100))
FUZZED = re.compile(r"wheel\.col(\.b)?$|utf16|pairs|exams-excel|odd-names|matrix")
SEEDED = settings(derandomize=True, max_examples=ROUNDS, deadline=None, database=None)
NAMES = st.text("ab7 0,;|\t\"'=é#%{(.", min_size=1, max_size=5).filter(
    lambda name: name == name.strip() and not re.match(r"[#%]\s", name)
)


def edges_of(graph):
    return {frozenset(str(graph.labels[end]) for end in edge) for edge in graph.edges.tolist()}


def outcome(data, format=None):
    try:
        graph = graph_in(Content("given", data), format)
    except InputError as refusal:
        assert str(refusal).startswith("given") and str(refusal).isprintable()
        return str(refusal)
    assert len(set(graph.labels)) == graph.vertex_count
    return list(graph.labels), graph.edges.tolist(), graph.notes


@SEEDED
@given(
    st.lists(st.lists(NAMES, min_size=2, max_size=2, unique=True), min_size=1, max_size=8),
    st.sampled_from(",;\t|"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_any_names_come_back_from_a_csv_file(pairs, separator, line_end, encoding, quoting):
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator, lineterminator=line_end, quoting=quoting)
    writer.writerows([("Source", "Target"), *pairs])
    graph = graph_in(Content("given", file.getvalue().encode(encoding)))
    assert edges_of(graph) == set(map(frozenset, pairs))


@SEEDED
@given(st.integers(3, 7), st.randoms(), st.sampled_from(", \t;"), st.booleans(), st.booleans())
def test_any_matrix_comes_back(size, chance, separator, above, beside):
    names = [f"N{at}" if above or beside else str(at + 1) for at in range(size)]
    edges = {frozenset(chance.sample(names, 2)) for _ in range(chance.randrange(2 * size))}
    rows = [[a] * beside + [str(int({a, b} in edges)) for b in names] for a in names]
    text = "\n".join(map(separator.join, [[""] * beside + names] * above + rows))
    graph = graph_in(Content("given", text.encode()))
    assert (list(map(str, graph.labels)), edges_of(graph), graph.notes) == (names, edges, ())


def test_the_quick_way_changes_no_graph_note_or_refusal(monkeypatch):
    chance = random.Random(1)
    cells = [*map(str, range(9))] * 20 + [
        "07",
        "-1",
        "1.5",
        "9" * 18,
        "9" * 19,
        "",
        "#",
        *"xyz" * 4,
        "to",
        "a b",
    ]
    for _ in range(3 * ROUNDS):
        separator, width = chance.choice([" ", "\t", ",", "; "]), chance.choice([2, 2, 3])
        lines = [separator.join(chance.choices(cells, k=width)) for _ in range(6)]
        data = (chance.choice(["", "# note\n", f"to{separator}from\n"]) + "\n".join(lines)).encode()
        monkeypatch.setattr(edge_list, "_QUICK_FROM_BYTES", 0)
        quick = outcome(data)
        monkeypatch.setattr(edge_list, "_QUICK_FROM_BYTES", 10**9)
        assert quick == outcome(data), data


@pytest.mark.parametrize(
    "name",
    [path.name for path in sorted(SAMPLES.iterdir()) if FUZZED.match(path.name)],
)
def test_a_mangled_file_is_read_or_refused(name):
    chance, whole = random.Random(name), (SAMPLES / name).read_bytes()
    pieces = [bytes([byte]) for byte in b'\0\n\r\t ,;"#%{(01-x\xff\xe9']
    pieces += [b"", b"9" * 30, b"9" * 5000, b"\nf 1 ", b"% bip\n", "²".encode(), b"\n,\n"]
    outcomes = set()
    for _ in range(2 * ROUNDS):
        data = bytearray(whole[: chance.choice([None, chance.randrange(len(whole))])])
        for _ in range(chance.randrange(5)):
            at = chance.randrange(len(data) + 1)
            data[at : at + chance.randrange(4)] = chance.choice(pieces)
        outcomes.add(type(outcome(bytes(data), chance.choice([None, None, "edges", "matrix"]))))
    assert outcomes == {str, tuple}


CAPPED = """
import resource, sys
from coloring_ants.graph.formats import read_graph
from coloring_ants.support.errors import InputError

held = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (held + 2**28,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
for path in sys.argv[1:]:
    try:
        read_graph(path)
    except InputError as refusal:
        print(refusal)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are those of Linux")
def test_refusals_need_little_memory_and_time(tmp_path):
    files = {
        "vertices are past the limit": b"p edge 4000000000 1\ne 1 2\n",
        "edges are past the limit": b"p edge 9 4000000000\ne 1 2\n",
        "cut short": b"17\np edge 4000000 1\n\0",
        "unpacks to more than the limit": gzip.compress(bytes(2**24)) * 65,
        "line is longer than the limit": b"1 2 " * 2**21,
        "quote that opens": b'a,b\n"' + b"a,b\n" * 2**20,
        "is square": (b"0 " * 200_000 + b"\n") * 2,
        "does not begin a graph": b"(" * 2**20,
    }
    paths = [tmp_path / str(number) for number in range(len(files))]
    for path, data in zip(paths, files.values(), strict=True):
        path.write_bytes(data)
    done = subprocess.run([sys.executable, "-c", CAPPED, *paths], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    for cause, refusal in zip(files, done.stdout.splitlines(), strict=True):
        assert cause in refusal
