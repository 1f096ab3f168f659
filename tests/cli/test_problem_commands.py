"""`--problem` in reports, records, files and experiments."""

import json

import pytest

from coloring_ants.batch.experiment import read_experiment
from coloring_ants.batch.outcome import assignment_of, key_of
from coloring_ants.graph.verify import verify


@pytest.fixture
def matches(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "matches.csv").write_text("source,target\nAnn,Bo\nAnn,Cy\nAnn,Di\nBo,Cy\nDi,Ed\n")
    return tmp_path


def test_the_report_and_the_record_speak_of_edges(command, matches):
    report = command("--batch matches.csv --problem edges").out
    assert "5 vertices, 5 edges" in report
    assert "3 colors, verified: no two edges of one color meet" in report
    assert "vertex Ann has 3 edges (the largest degree, Δ)" in report
    (record,) = command("--batch matches.csv --problem edges --json").records
    assert "coloring" not in record
    assert (record["problem"], record["edges"]) == ("edges", 5)
    assert record["edge_colors"][0] == ["Ann", "Bo", 1]
    (record,) = command("--batch matches.csv --problem distance-2 --json").records
    assert (record["colors"], record["edges"], len(record["coloring"])) == (4, 5, 5)


def test_given_colors_are_kept_and_verified(command, matches):
    (matches / "given.csv").write_text("Round,Home,Away\n3,Bo,Ann\n1 2,Ed,Di\n")
    flags = "--problem edges --fixed given.csv"
    assert command(f"--batch matches.csv {flags} --output out.csv").status == 0
    assert "Ann,Bo,3" in (matches / "out.csv").read_text()
    assert "3 colors on 5 edges" in command(f"--verify matches.csv out.csv {flags}").out
    assert "needs --problem edges" in command("--verify matches.csv out.csv").err


def test_verify_names_the_faults_of_the_users_problem(command, matches):
    (matches / "edges.csv").write_text("Bo,Ann,1\nAnn,Cy,1\nAnn,Di,2\nBo,Cy,2\n")
    told = command("--verify matches.csv edges.csv --problem edges")
    assert told.status == 1
    assert "1 pair of edges in conflict:\n  Ann – Bo and Ann – Cy (color 1)" in told.out
    assert "1 edge missing a color:\n  Di – Ed" in told.out
    (matches / "near.json").write_text(json.dumps({"Ann": 1, "Bo": 2, "Cy": 3, "Di": 4, "Ed": 1}))
    assert command("--verify matches.csv near.json").status == 0
    assert "Ann and Ed" in command("--verify matches.csv near.json --problem distance-2").out


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--output out.sol", "cannot hold the colors of edges"),
        ("--fixed vertices.csv", "two names and a color"),
        ("--fixed stranger.csv", "no edge 'Ann – Ed'"),
    ],
)
def test_what_makes_no_sense_for_edges_is_refused(command, matches, flags, words):
    (matches / "vertices.csv").write_text("name,color\nAnn,1\n")
    (matches / "stranger.csv").write_text("Ann,Ed,1\n")
    told = command(f"--batch matches.csv --problem edges {flags}")
    assert (told.status, told.out) == (2, "")
    assert words in told.err


def test_an_experiment_keeps_its_problem(command, matches):
    line = "--batch matches.csv --seed 1 --jobs 1 --out runs"
    for runs in 1, 2:
        assert command(f"{line} --problem edges --runs {runs}").status == 0
    experiment = read_experiment(matches / "runs")
    assert len(experiment.records) == 2
    graph, whole = experiment.graph("matches.csv"), experiment.whole(key_of(experiment.records[0]))
    assert verify(graph, assignment_of(whole, graph)).legal
    assert "made with --problem edges" in command(line).err
