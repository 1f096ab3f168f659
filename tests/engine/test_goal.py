import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import coloring_ants as ca
from coloring_ants.algorithms import registry
from coloring_ants.algorithms.goals.balance import Balancing
from coloring_ants.cli import execute
from coloring_ants.engine.options import RUN_OPTIONS, Options
from coloring_ants.engine.replay.history import History, Setup
from coloring_ants.engine.replay.saved_run import SavedRun, read_run, write_run
from coloring_ants.engine.run import Run
from coloring_ants.goals import GOALS
from coloring_ants.goals.spread import timetable_facts
from coloring_ants.graph.objects import as_graph
from coloring_ants.support.errors import InputError, RunError

GRAPH = as_graph("uniform:n=60,p=0.4,seed=2")
TABUCOL = registry.find("tabucol")


def test_a_timetables_facts():
    graph = ca.from_groups([["a", "b", "c"], ["a", "b"], ["c", "d"]])
    facts = timetable_facts(graph, np.array([0, 1, 2, 8]), 10)
    assert facts == ([1, 1, 1, 0, 0, 0, 0, 0, 1, 0], 2, 3, 2 * 16 + 16 + 8)


def test_the_goal_takes_the_second_half_of_the_cycles_and_a_seed_repeats():
    whole = ca.color(GRAPH, "tabucol", seed=3, max_cycles=12, goal="spread", threads=2)
    run = ca.Run(GRAPH, "tabucol", seed=3, max_cycles=12, goal="spread", threads=1)
    begun = []
    while run.step():
        begun.append(run.snapshot().best_goal_value is not None)
    assert begun == [False] * 5 + [True] * 7
    assert (run.result().coloring, run.stop) == (whole.coloring, "cycles")
    trace = run.snapshot().goal_trace
    assert (
        trace[:, 0].tolist() == [*range(6, 13)] and trace[-1, 1] == whole.goal.value < trace[0, 1]
    )


def test_colors_that_are_not_reached_keep_the_whole_limit():
    result = ca.color(GRAPH, "tabucol", seed=1, colors=3, max_cycles=10, goal="balance")
    assert result.conflicts and result.cycles == 10
    assert result.goal == {"name": "balance", "value": None}


def test_periods_keep_their_numbers():
    result = ca.color(nx.path_graph(2), "dsatur", colors=7, goal="spread")
    assert (sorted(result.coloring.values()), result.colors) == ([0, 6], 2)
    assert (result.goal.value, result.stop) == (0, "target")


@pytest.mark.parametrize("goal", ["balance", "spread"])
@pytest.mark.parametrize("vertices", [0, 1, 2])
def test_graphs_without_edges(goal, vertices):
    assert ca.color(nx.empty_graph(vertices), "dsatur", colors=5, goal=goal).goal.value == 0


@pytest.mark.parametrize("goal", ["balance", "spread"])
def test_given_colors_and_the_reduction_hold(goal):
    graph = as_graph(nx.disjoint_union(nx.petersen_graph(), nx.empty_graph(10)))
    graph = ca.Run(graph, "dsatur", fixed={0: 7, 12: {1, 7}})._run.graph
    options = Options.checked(1, max_cycles=30, reduce=True, goal=goal)
    result = Run(graph, registry.find("dsatur"), {}, options).finish()
    assert result.coloring[0] == 7 and result.coloring[12] in (1, 7) and not result.conflicts
    assert goal == "spread" or result.goal.value <= 1


def test_nonsense_is_refused():
    with pytest.raises(InputError, match="'goal' must be balance or spread, not 'even'"):
        ca.color("petersen", goal="even")
    with pytest.raises(InputError, match="past the last of the 4 periods"):
        ca.color(nx.path_graph(3), colors=4, fixed={0: 4}, goal="spread")
    with pytest.raises(InputError, match="at most 100,000 periods"):
        ca.color("petersen", colors=10**9, goal="spread")


@pytest.mark.parametrize(
    "part, lie", [("value", lambda _: 0), ("best", lambda search: search.working * 0)]
)
def test_the_goals_search_is_not_believed(monkeypatch, part, lie):
    monkeypatch.setattr(Balancing, part, property(lie))
    with pytest.raises(RunError, match="verifier rejected"):
        ca.color("petersen", "dsatur", goal="balance")


def test_a_run_under_a_time_limit_rewinds_and_replays_from_its_file(tmp_path):
    options = Options.checked(5, time_limit=1000, goal="spread")
    history, seen = History(GRAPH, Setup(TABUCOL), options), {}
    # The clock is set by hand, and a replay's own clock never gets that far.
    for cycle, seconds in enumerate([1, 2, 499, 600, 610, 700, 900, 990], 1):
        history.run.take_times(seconds, [], replaying=False)
        history.go_to(cycle)
        seen[cycle] = history.frame().snapshot.assignment.tolist()
    end = history.frame()
    assert end.snapshot.stages.starts[0] == 4 and len(end.snapshot.stages.starts) > 380
    for cycle in 6, 2, 8, 3, 4:
        history.go_to(cycle, explain=True)
        assert history.frame().snapshot.assignment.tolist() == seen[cycle]

    path = str(tmp_path / "run.ants")
    write_run(path, SavedRun(GRAPH, np.zeros((60, 2)), options, "cycle", (end,), {}))
    saved = read_run(path)
    assert saved.frames[0].snapshot.best_goal_value == end.snapshot.best_goal_value
    again = History(saved.graph, saved.frames[0].setup, saved.options)
    again.recall(saved.frames[0])
    again.go_to(8)
    assert again.frame().snapshot.assignment.tolist() == seen[8]


def test_another_run_goes_on_from_a_state_within_the_goal():
    options = Options.checked(1, max_cycles=10, goal="spread")
    first, second = (Run(GRAPH, TABUCOL, {}, options) for _ in range(2))
    first.advance(7)
    second.restore(first.save())
    assert second.finish().coloring == first.finish().coloring


@pytest.mark.parametrize("goal", ["spread", "balance"])
@pytest.mark.parametrize("given", [[0, 11], 11, [7, 11]])
def test_gaps_among_given_colors_do_not_undo_the_settled_count(goal, given):
    result = ca.color("petersen", goal=goal, fixed={1: given}, seed=1)
    assert (result.colors, result.stop, result.optimal) == (3, "optimal", True)
    assert result.coloring[1] in np.atleast_1d(given)


def test_a_timetable_is_no_longer_than_its_given_periods_make_it():
    result = ca.color("petersen", goal="spread", fixed={1: [0, 11]}, seed=1)
    assert set(result.coloring.values()) == {0, 1, 2}
    wide = ca.color("petersen", goal="spread", fixed={1: [0, 11]}, colors=12, seed=1)
    assert wide.goal.value < result.goal.value


def test_the_manuals_new_goal_works_everywhere(monkeypatch, tmp_path, capsys):
    page = (Path(__file__).parents[2] / "docs" / "dev" / "extending.md").read_text("utf-8")
    exec(page.split("```python")[1].split("```")[0], names := {})
    monkeypatch.setitem(GOALS, "early", names["Early"]())
    plain, early = (ca.color("map", "rlf", goal=goal, fixed={}) for goal in (None, "early"))
    assert (
        early.goal.value == np.count_nonzero(early.assignment) <= np.count_nonzero(plain.assignment)
    )
    monkeypatch.chdir(tmp_path)
    words = ["map", "-a", "random-order", "--goal", "early", "--seed", "1"]
    assert execute(["--batch", *words]) == 0
    assert "Goal       early: rest " in capsys.readouterr().out
    if sys.platform == "linux":  # elsewhere a worker is spawned, and does not see the patch
        assert execute(["--batch", *words, "--out", "night"]) == execute(["--report", "night"]) == 0
        assert "outside the first class" in Path("night/report.html").read_text("utf-8")
    assert execute([*words, "--export", "early.svg"]) == 0 and Path("early.svg").stat().st_size


@pytest.mark.parametrize("goal", [*filter(None, GOALS.values())], ids=lambda goal: goal.name)
def test_the_help_names_every_goal(goal):
    assert f"{goal.wish} ({goal.name})" in RUN_OPTIONS["goal"].help
