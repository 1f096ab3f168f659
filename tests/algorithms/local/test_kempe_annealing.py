"""Kempe chain annealing, held against section 6.3."""

import networkx as nx
import numpy as np
import pytest

import coloring_ants as ca
from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.replay.history import History, Setup
from coloring_ants.engine.run import Run
from coloring_ants.graph.generators import generate

GRAPH = generate("uniform:n=50,p=0.5,seed=2")


def start(**parameters):
    options = Options.checked(1, max_cycles=10**6)
    return Run(GRAPH, registry.find("kempe-annealing"), parameters, options)


def squares(colors):
    return int((np.bincount(colors) ** 2).sum())


def test_each_change_swaps_one_chain_that_is_not_full():
    run, network, swaps = start(), nx.Graph(GRAPH.edges.tolist()), 0
    for _ in range(300):
        before = run.board.colors.copy()
        run.advance(1)
        after = run.board.colors
        assert run.search.state.tally.squares == squares(after)
        changed = np.flatnonzero(before != after)
        if len(changed) and after.max() == before.max():
            both = {*before[changed], *after[changed]}
            assert len(both) == 2
            pair = network.subgraph(np.flatnonzero(np.isin(before, list(both))).tolist())
            assert nx.node_connected_component(pair, changed[0]) == set(changed)
            assert len(changed) < len(pair)
            swaps += 1
    assert swaps > 50


@pytest.mark.parametrize(("temperature", "falls"), [(0.01, False), (5, True)])
def test_only_heat_lets_the_squares_fall(temperature, falls):
    run = start(temperature=temperature)
    seen = [squares(run.board.colors) for _ in range(300) if run.advance(1)]
    assert (np.diff(seen) < 0).any() == falls


def test_pairs_remembered_as_full_are_connected():
    run, network = start(), nx.Graph(GRAPH.edges.tolist())
    for _ in range(20):
        run.advance(25)
        used = run.board.status.available
        for pair in np.argwhere(run.search.state.full[:used, :used]):
            members = np.flatnonzero(np.isin(run.board.colors, pair))
            assert nx.is_connected(network.subgraph(members.tolist()))
    assert run.search.state.full.any()


def test_the_cooling_ends_the_run():
    # Temperatures of 8, 4 and 2, each for 2 colors × 6 vertices × 5 trials.
    schedule = {"temperature": 8, "cooling": 0.5, "last_temperature": 2, "size_factor": 5}
    result = ca.color(
        nx.complete_bipartite_graph(3, 3), "kempe-annealing", parameters=schedule, colors=1
    )
    assert (result.stop, result.cycles, result.counters["swaps"]) == ("finished", 180, 0)


def temperatures(limits, **parameters):
    """That of each cycle, as a share of the first."""
    run = Run(GRAPH, registry.find("kempe-annealing"), parameters, Options.checked(1, **limits))
    seen = []
    while not run.stop:
        seen.append(round(float(run.search.state.tally.cooled), 9))
        run.advance(1)
    return seen


def test_a_short_limit_on_cycles_gives_each_temperature_an_equal_share():
    schedule = {"temperature": 8, "cooling": 0.5, "last_temperature": 1}
    assert temperatures({"max_cycles": 32}, **schedule) == [0.5 ** (n // 8) for n in range(32)]
    assert temperatures({"max_cycles": 32}, fit=False, **schedule) == [1] * 32


def test_a_limit_with_room_for_the_cooling_does_not_change_it():
    fitted, free = start(size_factor=0.1), start(size_factor=0.1, fit=False)
    assert fitted.advance(3000) == free.advance(3000) == 3000
    assert (fitted.board.colors == free.board.colors).all()


def test_the_cooling_ends_as_the_estimated_seconds_do():
    run = start(fit_seconds=0.002)
    while run.search.state.tally.stretch == 1:
        run.advance(1)
    assert run.search.state.tally.seconds == pytest.approx(0.002, rel=0.01)


@pytest.mark.parametrize("limits", [{}, {"time_limit": 0.01}, {"max_cycles": 500}])
def test_a_results_parameters_and_cycles_repeat_it(limits):
    first = ca.color(GRAPH, "kempe-annealing", seed=1, **limits)
    again = ca.color(
        GRAPH, "kempe-annealing", seed=1, parameters=first.parameters, max_cycles=first.cycles
    )
    assert first.parameters["fit_seconds"] == limits.get("time_limit", 0)
    assert (first.coloring, first.counters) == (again.coloring, again.counters)


def test_a_goal_leaves_the_cooling_half_of_the_limit():
    result = ca.color(GRAPH, "kempe-annealing", seed=1, max_cycles=10, goal="balance")
    assert result.parameters["fit_cycles"] == 5


def test_a_fitted_run_with_a_changed_parameter_rewinds():
    options = Options.checked(1, max_cycles=400)
    history = History(GRAPH, Setup(registry.find("kempe-annealing")), options)
    history.go_to(100)
    history.set_parameter("cooling", 0.8)
    ends = []
    for _ in range(2):
        history.go_to(400)
        ends.append(history.run.snapshot().coloring)
        history.go_to(50)
    assert ends[0] == ends[1]
