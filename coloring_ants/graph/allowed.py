"""Restricts some of a graph's vertices to certain colors."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from coloring_ants.graph.model import Graph
from coloring_ants.graph.problems.wording import terms
from coloring_ants.support.errors import InputError
from coloring_ants.support.wording import spelled

MOST_GIVEN_COLORS = 100_000


def with_allowed(graph: Graph, allowed: Mapping[int, Collection[int]], first: int = 1) -> Graph:
    """The graph with these lists on top of its own. A refusal counts colors from `first`."""
    if not allowed:
        return graph
    merged = dict(graph.allowed)
    for vertex, colors in allowed.items():
        who = f"{graph.name}: {terms(graph).one} {graph.labels[vertex]}"
        if not colors:
            raise InputError(f"{who} is allowed no color.")
        if min(colors) < 0 or max(colors) >= MOST_GIVEN_COLORS:
            last = MOST_GIVEN_COLORS - 1 + first
            raise InputError(f"{who} is given a color outside {first} to {last:,}.")
        common = set(colors).intersection(merged.get(vertex, colors))
        if not common:
            old, new = (spelled_colors(each, first) for each in (merged[vertex], colors))
            raise InputError(f"{who} must have {old}, but is also given {new}.")
        merged[int(vertex)] = tuple(sorted(map(int, common)))
    return replace(graph, allowed=dict(sorted(merged.items())))


def spelled_colors(colors: Iterable[int], first: int) -> str:
    return "color " + spelled([color + first for color in sorted(colors)], "or")
