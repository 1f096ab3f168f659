"""What a coloring is worth to each goal, in plain numpy that shares no code with the searches."""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import InputError

BALANCE, SPREAD = "balance", "spread"
GOALS = (BALANCE, SPREAD)
MOST_PERIODS = 100_000

# By the periods between an edge's ends. The last entry stands for six or more.
_COST_OF_GAP = np.array([0, 16, 8, 4, 2, 1, 0])


class TimetableFacts(NamedTuple):
    """A coloring read as a timetable, in which each color is a period."""

    sizes: list[int]  # the exams in each period, also in an empty one
    in_a_row: int  # the students with exams in two successive periods, or else such edges
    students: int | None  # None for a graph that was not made from groups
    cost: float


def check_periods(periods: int) -> None:
    if periods > MOST_PERIODS:
        raise InputError(
            f"A timetable has at most {MOST_PERIODS:,} periods, not {periods:,}; use fewer colors."
        )


def goal_value(name: str, graph: Graph, colors: Array) -> float:
    """Lower is better. It is an int unless the graph's weights have fractions."""
    return imbalance(colors) if name == BALANCE else spread_cost(graph, colors)


def spelled_value(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:,.10g}"


def class_sizes(colors: Array) -> Array:
    """Of the colors in use."""
    return np.unique(colors[colors >= 0], return_counts=True)[1]


def imbalance(colors: Array) -> int:
    """The largest class's size less the smallest's."""
    sizes = class_sizes(colors)
    return int(np.ptp(sizes)) if len(sizes) else 0


def spread_cost(graph: Graph, colors: Array) -> float:
    """Ends that are 1 to 5 periods apart cost 16, 8, 4, 2 or 1 times their edge's weight."""
    costs = _COST_OF_GAP.take(_gaps(graph, colors), mode="clip")
    total = float((costs if graph.weights is None else costs * graph.weights).sum())
    return int(total) if total.is_integer() else total


def timetable_facts(graph: Graph, colors: Array, periods: int | None = None) -> TimetableFacts:
    """There are at least `periods` periods. An exam with a negative color counts for nothing."""
    sizes = np.bincount(colors[colors >= 0], minlength=periods or 0).tolist()
    cost = spread_cost(graph, colors)
    if graph.groups is None:
        return TimetableFacts(sizes, int(np.count_nonzero(_gaps(graph, colors) == 1)), None, cost)
    start, members = graph.groups[:2]
    students = np.repeat(np.arange(len(start) - 1), np.diff(start))
    sittings = np.sort((students << 32 | colors[members])[colors[members] >= 0])
    hurried = np.unique(sittings[1:][np.diff(sittings) == 1] >> 32)
    return TimetableFacts(sizes, len(hurried), len(start) - 1, cost)


def _gaps(graph: Graph, colors: Array) -> Array:
    first, second = colors.take(graph.edges).T
    return np.where((first < 0) | (second < 0), 0, np.abs(first - second))
