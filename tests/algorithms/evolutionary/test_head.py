"""The crossover worked out by hand, and the life of the duet."""

import numpy as np

import coloring_ants as ca
from coloring_ants.kernels.core.randomness import stream
from coloring_ants.kernels.search.crossover import cross, likeness, new_classes
from coloring_ants.kernels.search.duet import NEW_ELITE, OLD_ELITE

GRAPH = "uniform:n=100,p=0.5,seed=1"


def test_the_parents_take_turns_to_pass_on_their_largest_class():
    leader = np.array([0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2], np.int32)
    follower = np.array([0, 0, 0, 2, 1, 0, 1, 2, 1, 1, 2], np.int32)
    child, classes = np.zeros(11, np.int32), new_classes(11, 3)
    assert cross(leader, follower, child, 3, classes, stream(1)) == 1
    assert child[:10].tolist() == [0, 0, 0, 0, 0, 2, 1, 2, 1, 1]
    assert likeness(leader, (leader + 1) % 3, classes) == 11
    assert likeness(leader, follower, classes) == 3 + 1 + 2


def test_the_elite_of_the_period_before_last_returns():
    run = ca.Run(GRAPH, "head", seed=1, colors=12, parameters={"likeness": 1, "moves": 300})
    duet = run._run.search.state
    run.step(10)
    elite = duet.members[OLD_ELITE].tolist()
    assert elite == duet.members[NEW_ELITE].tolist()
    run.step(9)
    assert elite not in duet.members[:2].tolist()
    run.step()
    assert elite in duet.members[:2].tolist() and duet.tally.restarts == 0


def test_each_child_gets_its_moves_and_alike_parents_restart():
    fixed = {"moves": 50, "conflict_moves": 0, "growth": 1}
    counters = ca.color(GRAPH, "head", seed=1, colors=12, max_cycles=200, parameters=fixed).counters
    assert counters["moves"] == 200 * 2 * 50 and counters["restarts"] > 0
