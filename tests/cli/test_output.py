"""`--output`, `--verify`, `--fixed` and `--format`."""

import os

import pytest

TRIANGLE = "from,to\nArt,Biology\nBiology,=1+1\n=1+1,Art\nArt,Drama\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text(TRIANGLE)
    return tmp_path


@pytest.mark.parametrize("extension", ["csv", "json", "sol", "graphml", "gexf", "dot"])
def test_an_output_verifies(command, extension):
    assert command(f"--batch g.csv -a dsatur --output out.{extension}").status == 0
    status, out, err = command(f"--verify g.csv out.{extension}")
    assert (status, err) == (0, "")
    assert "3 colors on 4 vertices" in out


def test_a_record_verifies(command, folder):
    (folder / "run.json").write_text(command("--batch g.csv -a dsatur --json").out)
    assert command("--verify g.csv run.json").status == 0
    assert command("--verify g.csv run.json --colors 2").status == 1


def test_conflicts_and_missing_vertices_are_named(command, folder):
    (folder / "c.csv").write_text("Art,1\nBiology,1\n=1+1,2\nDrema,2\n")
    status, out, err = command("--verify g.csv c.csv")
    assert status == 1
    assert out.splitlines()[1:] == [
        "1 edge in conflict:",
        "  Art - Biology (color 1)",
        "1 vertex missing a color:",
        "  Drama",
    ]
    assert "'Drema'" in err


def test_given_colors_are_kept_and_verified(command, folder):
    (folder / "f.csv").write_text("name,color\nArt,7\n")
    (record,) = command("--batch g.csv -a dsatur --fixed f.csv --json --output out.csv").records
    assert record["coloring"]["Art"] == 7
    assert command("--verify g.csv out.csv --fixed f.csv").status == 0
    (folder / "f.csv").write_text("name,color\nArt,6\n")
    status, out, _ = command("--verify g.csv out.csv --fixed f.csv")
    assert status == 1
    assert "Art has color 7, not 6" in out


@pytest.mark.parametrize("flags", ["", "--json", "--runs 2"])
def test_an_unreached_target_lists_the_conflicts(command, flags):
    status, out, err = command(f"--batch g.csv -a dsatur --colors 2 --output out.csv {flags}")
    verified = command("--verify g.csv out.csv")
    assert (status, verified.status) == (1, 1)
    assert verified.out.splitlines()[2] in (err if flags else out)


def test_the_best_run_is_written(command):
    line = "--batch uniform:n=60,p=0.5,seed=1 -a dsatur --seed 1 --runs 6 --json --output o.sol"
    fewest = min(record["colors"] for record in command(line).records)
    assert f": {fewest} colors" in command("--verify uniform:n=60,p=0.5,seed=1 o.sol").out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--batch g.csv --output ./g.csv", "is also the input"),
        ("--batch g.csv --output link.csv", "is also the input"),
        ("--batch map --fixed g.csv --output g.csv", "is also the input"),
        ("map --fixed g.csv --export g.csv", "is also the input"),
        ("map --export a.csv --output a.csv", "a file each"),
        ("--batch g.csv --output nowhere/out.csv", "there is no folder"),
        ("--batch g.csv --output out.docx", "must end in .csv"),
        ("--batch g.csv map --output out.csv", "give one GRAPH"),
        ("--batch g.csv --format graphml", "line 1"),
        ("--batch g.csv --format grafml", "graphml"),
        ("--verify g.csv", "needs a GRAPH and a COLORING"),
        ("--verify g.csv g.csv", "must be a whole number"),
        ("--verify g.csv none.csv", "no such file"),
        ("--fixed g.csv", "--fixed needs a GRAPH"),
    ],
)
def test_a_mistake_is_told_before_the_run(command, folder, line, message):
    os.link("g.csv", "link.csv")
    status, out, err = command(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert (folder / "g.csv").read_text() == TRIANGLE
