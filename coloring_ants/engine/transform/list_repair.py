"""Brings vertices back to their allowed colors.

A search that opens more colors than there are markers may put any vertex in the extra ones.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency
from coloring_ants.kernels.core.basics import UNCOLORED
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel

# A neighbor without a list can give way, so it counts for less than one with a list.
_FIRM = 1 << 32


class Lists(NamedTuple):
    """Vertex v may have `colors[start[v]:start[v + 1]]`, or any color if that is empty."""

    start: Array
    colors: Array


@kernel
def uncolor_strays(lists: Lists, colors: Array) -> int:
    """Returns how many vertices were outside their lists, or without a color."""
    strays = 0
    for vertex in range(len(colors)):
        inside = not _listed(lists, vertex)
        for slot in range(lists.start[vertex], lists.start[vertex + 1]):
            inside |= lists.colors[slot] == colors[vertex]
        if not inside:
            colors[vertex] = UNCOLORED
            strays += 1
    return strays


@kernel
def repair(graph: Adjacency, lists: Lists, colors: Array, costs: Array, sweeps: int) -> None:
    """Give the strays their cheapest allowed colors, and move free vertices out of their way.

    In each further sweep, a listed vertex that conflicts with another chooses again. Free
    vertices stay below `len(costs)` colors. `costs` is all zeros, and is left so.
    """
    for sweep in range(1 + sweeps):
        troubled = False
        for vertex in range(len(colors)):
            if _listed(lists, vertex) and (
                colors[vertex] == UNCOLORED
                or (sweep > 0 and _crowded(graph, lists, colors, vertex))
            ):
                _choose(graph, lists, colors, costs, vertex, sweep)
                troubled = True
        if not troubled:
            break
    for vertex in range(len(colors)):
        if not _listed(lists, vertex) and _crowded(graph, lists, colors, vertex):
            _choose(graph, lists, colors, costs, vertex, 0)


@inlined
def _listed(lists: Lists, vertex: int) -> bool:
    return bool(lists.start[vertex + 1] > lists.start[vertex])


@inlined
def _crowded(graph: Adjacency, lists: Lists, colors: Array, vertex: int) -> bool:
    for slot in range(graph.start[vertex], graph.start[vertex + 1]):
        neighbor = graph.neighbors[slot]
        if colors[neighbor] == colors[vertex] and _listed(lists, neighbor):
            return True
    return False


@kernel
def _choose(
    graph: Adjacency, lists: Lists, colors: Array, costs: Array, vertex: int, sweep: int
) -> None:
    first, listed = lists.start[vertex], _listed(lists, vertex)
    for slot in range(graph.start[vertex], graph.start[vertex + 1]):
        neighbor = graph.neighbors[slot]
        if colors[neighbor] != UNCOLORED:
            costs[colors[neighbor]] += _FIRM if listed and _listed(lists, neighbor) else 1
    best, least = 0, np.int64(1) << 62
    for place in range(lists.start[vertex + 1] - first if listed else len(costs)):
        color = lists.colors[first + place] if listed else place
        cost = costs[color]
        if sweep > 0 and cost >= _FIRM:
            # A scrambled tie-break, so that two neighbors do not chase each other for ever.
            mixed = (vertex + 1) * 40503 + sweep * 69069 + color * 12347 & 0xFFFFF
            cost = cost // _FIRM * _FIRM + (mixed * mixed >> 8 & 0xFFFF)
        if cost < least:
            best, least = color, cost
        if cost == 0:
            break
    for slot in range(graph.start[vertex], graph.start[vertex + 1]):
        if colors[graph.neighbors[slot]] != UNCOLORED:
            costs[colors[graph.neighbors[slot]]] = 0
    colors[vertex] = best
