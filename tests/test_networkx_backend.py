"""networkx's `greedy_color` runs `auto` when it is asked to, and only then."""

import subprocess
import sys
import tomllib
import warnings
from pathlib import Path

import networkx as nx
import pytest

import coloring_ants as ca

# Greedy coloring in this order needs a color for each pair, where two do.
CROWN = nx.empty_graph(12)
CROWN.add_edges_from((a, b) for a in range(0, 12, 2) for b in range(1, 12, 2) if b != a + 1)


def colors(**options):
    coloring = nx.greedy_color(CROWN, **options)
    assert all(coloring[a] != coloring[b] for a, b in CROWN.edges)
    return set(coloring.values())


def test_it_runs_when_named_and_leaves_no_stale_copy():
    with warnings.catch_warnings(action="error"):
        for _ in range(2):
            assert colors(backend="coloring_ants", time_limit=5, seed=1) == {0, 1}
    assert nx.greedy_color(nx.Graph(), backend="coloring_ants") == {}


def test_a_priority_does_not_make_it_run(monkeypatch):
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["coloring_ants"])
    assert len(colors()) == 6


def test_it_says_what_it_cannot_do():
    with pytest.warns(ca.InputWarning, match="ignores 'strategy'"):
        assert len(colors(strategy="DSATUR", backend="coloring_ants")) == 2
    with pytest.raises(ca.InputError, match="not 'colors'"):
        colors(backend="coloring_ants", colors=1)


def test_networkx_describes_it_and_loads_nothing_slow(tmp_path):
    # The entry points are today's, whenever the environment was made.
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    (about := tmp_path / "coloring_ants-0.dist-info").mkdir()
    (about / "METADATA").write_text("Name: coloring-ants\nVersion: 0\n")
    groups = project["project"]["entry-points"].items()
    points = (f"[{group}]\ncoloring_ants = {each['coloring_ants']}\n" for group, each in groups)
    (about / "entry_points.txt").write_text("".join(points))
    script = (
        "import sys, networkx as nx; nx.greedy_color(nx.path_graph(3));"
        "print(sorted({'coloring_ants.api', 'numba', 'numpy'} & set(sys.modules)));"
        "print(ascii(nx.greedy_color.__doc__))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert output.startswith("[]\n")
    assert "coloring_ants : Searches for a coloring" in output
    assert "time_limit : float, optional" in output
