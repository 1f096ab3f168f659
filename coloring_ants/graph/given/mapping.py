"""Given colors as a Python mapping."""

import numbers
from collections.abc import Collection, Mapping

from coloring_ants.graph.allowed import with_allowed
from coloring_ants.graph.model import Graph
from coloring_ants.graph.problems.kinds import EdgeLabels, colors_edges, users_graph
from coloring_ants.support.errors import InputError


def given_in_mapping(graph: Graph, fixed: object) -> Graph:
    """`fixed` is {node: a color or a collection of them}, from 0. Or the keys are edges."""
    if not isinstance(fixed, Mapping):
        raise InputError(f"'fixed' must be a dict of nodes and colors, not {type(fixed).__name__}.")
    index = {label: vertex for vertex, label in enumerate(graph.labels)}
    if colors_edges(graph):
        index |= {(v, u): edge for edge, (u, v) in enumerate(EdgeLabels(users_graph(graph)))}
    allowed: dict[int, list[int]] = {}
    for node, given in fixed.items():
        if node not in index:
            kind = "an edge" if colors_edges(graph) else "a node"
            raise InputError(f"'fixed' names {node!r}, which is not {kind} of {graph.name}.")
        several = isinstance(given, Collection) and not isinstance(given, str | bytes)
        colors = list(given) if several and getattr(given, "ndim", 1) > 0 else [given]
        if not all(map(_is_whole, colors)):
            raise InputError(
                f"'fixed' must give {node!r} a whole number from 0 up, or a collection of them, "
                f"not {given!r}."
            )
        listed = sorted({int(color) for color in colors})
        if allowed.setdefault(index[node], listed) != listed:
            raise InputError(
                f"'fixed' gives {node!r} other colors than the same edge turned around."
            )
    return with_allowed(graph, allowed, first=0)


def _is_whole(value: object) -> bool:
    whole = isinstance(value, numbers.Integral) or (isinstance(value, float) and value.is_integer())
    return whole and not isinstance(value, bool)
