"""The checks on a run's options."""

import math

import numpy as np
import pytest

from coloring_ants.engine.options import Options
from coloring_ants.support.cores import cores
from coloring_ants.support.errors import InputError


@pytest.mark.parametrize("name", ["seed", "colors", "time_limit", "max_cycles", "threads"])
@pytest.mark.parametrize(
    "value", [-1, True, "3", [], math.nan, math.inf, 10**400], ids=lambda v: f"{v}"[:5]
)
def test_a_bad_value_is_refused_by_name(name, value):
    with pytest.raises(InputError, match=f"'{name}' must be .* from [01]"):
        Options.checked(**{name: value})


def test_numpy_numbers_and_whole_floats_become_plain_numbers():
    options = Options.checked(np.int64(0), 3.0, np.float32(0.5), 1e6, np.uint8(2))
    assert repr(options) == repr(Options(0, 3, 0.5, 1_000_000, 2))


def test_the_defaults_draw_a_seed_and_use_the_cores():
    drawn = [Options.checked() for _ in range(5)]
    assert len({options.seed for options in drawn}) > 1
    assert {(options.threads, options.limited) for options in drawn} == {(cores(), False)}
