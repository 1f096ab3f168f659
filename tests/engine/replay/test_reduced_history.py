import numpy as np
import pytest

from coloring_ants.algorithms import registry
from coloring_ants.bounds.checkers import is_clique
from coloring_ants.engine.options import Options
from coloring_ants.engine.replay.history import History, Setup
from coloring_ants.engine.replay.saved_run import SavedRun, read_run, write_run
from coloring_ants.graph.model import Graph

# A ring of seven on the odd vertices. Each even one hangs from the next.
KEPT = np.arange(1, 14, 2)
RING = np.column_stack((np.arange(7), np.roll(np.arange(7), 1)))
GRAPH = Graph.from_pairs("fringed", 14, [*KEPT[RING], *zip(KEPT - 1, KEPT, strict=True)])
CORE = Graph.from_pairs("core", (KEPT + 1).tolist(), RING)


def new_history(graph, name, reduce):
    options = Options.checked(seed=1, max_cycles=50, threads=1, reduce=reduce)
    algorithm = registry.find(name)
    return History(graph, Setup(algorithm, algorithm.resolve(14, {})), options)


@pytest.mark.parametrize("name", ["dsatur", "bnpp", "dowsland-thompson"])
def test_a_rewound_cycle_is_explained_as_on_the_core_alone(name):
    reduced, alone = new_history(GRAPH, name, True), new_history(CORE, name, False)
    for history in reduced, alone:
        history.go_to(5)
        history.go_to(2, explain=True)
    ours, theirs = reduced.frame().explanation, alone.frame().explanation
    assert ours.sentence == theirs.sentence
    assert ours.decisions == theirs.decisions > 0
    for index in range(ours.decisions):
        one, other = ours.decision(index), theirs.decision(index)
        assert one.sentence == other.sentence
        assert one.vertices == KEPT[other.vertices].tolist()
        assert one.coloring[KEPT].tolist() == other.coloring.tolist()
        assert set(one.coloring[KEPT - 1]) == {-1}
        considered = other.candidates[:, 0].astype(int)
        assert one.candidates[:, 0].tolist() == [KEPT[v] if v >= 0 else v for v in considered]


def test_a_saved_run_holds_the_users_graph_and_replays_reduced(tmp_path):
    history, path = new_history(GRAPH, "dsatur", True), str(tmp_path / "run.ants")
    history.go_to(4)
    frame = history.frame()
    assert is_clique(GRAPH, frame.clique)
    write_run(path, SavedRun(GRAPH, np.zeros((14, 2)), history.run.options, "cycle", (frame,), {}))
    saved = read_run(path)
    again = History(saved.graph, saved.frames[0].setup, saved.options)
    again.go_to(4)
    assert saved.options.reduce
    assert again.frame().snapshot.coloring == frame.snapshot.coloring
