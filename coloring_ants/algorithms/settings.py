"""An algorithm's parameters in the form that compiled code reads."""

from collections.abc import Mapping

from coloring_ants.algorithms.base import Algorithm
from coloring_ants.algorithms.parameters import Value
from coloring_ants.support.arrays import Record, record


def settings_for(algorithm: Algorithm, values: Mapping[str, Value]) -> Record:
    numbers = {each.name: each.as_number(values[each.name]) for each in algorithm.parameters}
    # numba has no type for a record without fields.
    return record(**(numbers or {"unused": 0}))
