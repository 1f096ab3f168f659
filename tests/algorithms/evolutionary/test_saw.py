"""The weights of violated edges rise by steps, and the fitness is their sum."""

from collections import Counter

from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.generators import generate

GRAPH = generate("uniform:n=25,p=0.5,seed=1")


def start(graph, colors, **given):
    return Run(graph, registry.find("saw"), given, Options.checked(1, colors, threads=1))


def violated(run):
    colors = run.board.colors
    return [(x, y) for x, y in GRAPH.edges.tolist() if colors[x] == colors[y]]


def test_each_period_adds_one_to_the_violated_edges_and_selection_follows_the_weights():
    run, gained, rises = start(GRAPH, 3, period=10), Counter(), 0
    run.advance(1)
    for generation in range(1, 401):
        before = violated(run)
        run.advance(1)
        after = violated(run)
        assert sum(1 + gained[e] for e in after) <= sum(1 + gained[e] for e in before)
        rises += len(after) > len(before)
        if generation % 10 == 0:
            gained.update(after)
        trail = run.snapshot(with_trail=True).trail
        assert dict(zip(map(tuple, trail.ends.tolist()), trail.values, strict=True)) == gained
        assert run.search.state.tally.fitness == sum(1 + gained[e] for e in after)
    assert rises > 0
    assert run.search.counters()["constraint_checks"] == (401 + 40) * GRAPH.edge_count


def test_it_finds_a_planted_coloring_by_itself():
    result = start(generate("planted:n=60,k=3,p=0.15,seed=1"), 3).finish()
    assert (result.stop, result.conflicts) == ("target", 0)
    assert result.counters["evaluations"] > 1
