"""The problems' names, and how a graph that was made for one leads back to the user's."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

EDGES, DISTANCE_2 = PROBLEMS = "edges", "distance-2"


class Edge(tuple[Hashable, Hashable]):
    """The names of an edge's ends. It equals the plain pair, and reads as "a – b"."""

    __slots__ = ()

    def __str__(self) -> str:
        return f"{self[0]} – {self[1]}"


class EdgeLabels(Sequence[Edge]):
    """The labels of a line graph, made as they are needed."""

    def __init__(self, original: Graph) -> None:
        self._names, self._ends = original.labels, original.edges

    def __len__(self) -> int:
        return len(self._ends)

    def __getitem__(self, place: Any) -> Any:
        if isinstance(place, slice):
            return [self[each] for each in range(len(self))[place]]
        return Edge(self._names[end] for end in self._ends[place].tolist())

    def __iter__(self) -> Iterator[Edge]:
        names = self._names
        return (Edge((names[first], names[second])) for first, second in self._ends.tolist())


def problem_name(graph: Graph) -> str | None:
    return graph.problem.name if graph.problem else None


def colors_edges(graph: Graph) -> bool:
    """Whether vertex i of this graph stands for edge i of the user's."""
    return problem_name(graph) == EDGES


def users_graph(graph: Graph) -> Graph:
    return graph.problem.original if graph.problem else graph


def coloring_keys(graph: Graph) -> Sequence[Hashable]:
    """The keys of a coloring in Python: nodes, or plain pairs of them."""
    return (
        [tuple(edge) for edge in EdgeLabels(users_graph(graph))]
        if colors_edges(graph)
        else graph.labels
    )


def edge_colors(graph: Graph, colors: Array) -> list[list[Any]]:
    """Two names and a color from 1, for each edge that has a color."""
    edges = zip(EdgeLabels(users_graph(graph)), colors.tolist(), strict=True)
    return [[str(first), str(second), color + 1] for (first, second), color in edges if color >= 0]


def with_positions(graph: Graph, layout: Array) -> Graph:
    """`layout` has a place for each of the user's vertices."""
    if graph.problem is None:
        return replace(graph, positions=layout)
    problem = graph.problem._replace(original=replace(graph.problem.original, positions=layout))
    return replace(graph, problem=problem, positions=None if colors_edges(graph) else layout)


def hub(graph: Graph) -> int:
    """A vertex of largest degree in the user's graph, which must have one."""
    return int(users_graph(graph).degrees.argmax())


def hub_clique(graph: Graph) -> Array:
    """The edges at the hub, or the hub and its neighbors. Without a problem it is empty."""
    original = users_graph(graph)
    if graph.problem is None or not graph.vertex_count:
        return np.zeros(0, np.int64)
    if colors_edges(graph):
        return np.flatnonzero((original.edges == hub(graph)).any(axis=1))
    return np.append(original.neighbors(hub(graph)).astype(np.int64), hub(graph))
