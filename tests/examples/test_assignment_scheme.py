"""The general scheme of Costa and Hertz's Table 1, on problems that are not coloring."""

import doctest
import math
import subprocess
import sys

import numpy as np
import pytest

from examples import assignment_scheme
from examples.assignment_scheme import assign_by_ants


def test_the_script_finds_the_cheapest_plan(tmp_path):
    command = [sys.executable, assignment_scheme.__file__]
    assert subprocess.check_output(command, cwd=tmp_path, text=True).splitlines() == [
        "The ants give the jobs to machines [2, 0, 1, 2, 1, 0, 1, 0], at a price of 28.",
        "Of all 6,561 plans, the cheapest that fits costs 28.",
    ]


def test_the_docstrings_example_holds():
    tally = doctest.testmod(assignment_scheme)
    assert tally.attempted > 0
    assert tally.failed == 0


def test_the_trail_finds_what_blind_ants_do_not():
    secret = [3, 1, 4, 1, 5, 0, 2, 5]

    def cost(chosen):
        return 2 ** sum(np.not_equal(chosen, secret))

    guided, blind = (assign_by_ants(8, 6, cost, cycles=20, alpha=(0, a), seed=1) for a in (1, 0))
    assert 4 * guided.cost <= blind.cost
    assert guided.cost == cost(guided.resources)
    assert guided.cycle > 1


def test_desirabilities_steer_both_decisions():
    best = assign_by_ants(
        4,
        4,
        sum,
        item_desirability=lambda partial, item: item == 3 - len(partial),
        resource_desirability=lambda partial, item, resource: resource == len(partial),
        ants=1,
        cycles=1,
    )
    assert best == ([3, 2, 1, 0], 6, 1)


def test_a_dead_end_costs_only_its_ant_and_no_cost_ends_the_search():
    def feasible(partial, item, resource):
        return resource <= item and resource not in partial.values()

    assert assign_by_ants(3, 3, lambda _: 0, feasible=feasible, seed=1) == ([0, 1, 2], 0, 1)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"ants": 0}, "start at 1"),
        ({"rho": 2}, "rho"),
        ({"cost": lambda _: -1}, "A cost must"),
        ({"cost": lambda _: math.nan}, "A cost must"),
        ({"item_desirability": lambda *_: -1}, "Desirabilities"),
        ({"feasible": lambda *_: False, "cycles": 2}, "No ant"),
    ],
)
def test_bad_problems_are_named(given, words):
    with pytest.raises(ValueError, match=words):
        assign_by_ants(**{"items": 2, "resources": 2, "cost": len} | given)
