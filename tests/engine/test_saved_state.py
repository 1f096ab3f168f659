"""Saving and restoring a run, and what else a replay asks of it."""

from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.result import StopReason
from coloring_ants.engine.run import Run
from coloring_ants.graph.sources import load_graph

GRAPH = load_graph("uniform:n=60,p=0.5,seed=3")


def start(**options):
    return Run(GRAPH, registry.find("tabucol"), {}, Options.checked(seed=1, **options))


def outcome(run):
    result = run.result()
    return result.cycles, result.assignment.tolist(), [step[1:] for step in result.progress]


def test_a_restored_run_forgets_its_improvements_and_makes_them_again():
    run = start(max_cycles=2000)
    state, beginning = run.save(), outcome(run)
    run.advance()
    end = outcome(run)
    assert len(run.progress) > len(state.progress)
    for _ in range(2):
        run.restore(state)
        assert (outcome(run), run.seconds, run.stop) == (beginning, state.seconds, None)
        run.advance()
        assert outcome(run) == end


def test_the_time_limit_waits_during_a_replay():
    run = start(time_limit=100)
    earlier = [step._replace(seconds=7.0) for step in run.progress]
    run.take_times(200.0, earlier, replaying=True)
    assert (run.seconds, run.progress, run.stop) == (200.0, earlier, None)
    run.end_replay()
    assert run.stop is StopReason.TIME


def test_only_a_recorded_cycle_is_written_down():
    run = start(max_cycles=10)
    with run.recording() as journal:
        run.advance(1)
    sentence = run.explain(journal).sentence
    run.advance(1)
    assert sentence and run.explain(journal).sentence == sentence
    assert not run.board.journal.tally.on
