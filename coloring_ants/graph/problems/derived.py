"""Makes the line graph or the square, once it is known to fit."""

import sys
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from coloring_ants.graph.groups import MAX_PAIRS_IN_GROUPS, graph_of, grouped
from coloring_ants.graph.limits import (
    MAX_EDGES,
    MAX_TABLE_VERTICES,
    MAX_VERTICES,
    MAX_WINDOW_EDGES,
    MAX_WINDOW_VERTICES,
)
from coloring_ants.graph.model import Graph, Problem
from coloring_ants.graph.problems.kinds import (
    DISTANCE_2,
    EDGES,
    PROBLEMS,
    EdgeLabels,
    colors_edges,
    hub,
    users_graph,
)
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import InputError
from coloring_ants.support.wording import spelled

_FEW_PAIRS = 1_000_000
_SAMPLE = 400
_SAMPLE_MARGIN = 1.2


class Room(NamedTuple):
    """The size that a derived graph may have."""

    vertices: int = MAX_VERTICES
    edges: int = MAX_EDGES
    limit: str = "the limit"
    advice: str = "leave out the vertices of largest degree, or color the graph in parts"


WINDOW_ROOM = Room(
    MAX_WINDOW_VERTICES, MAX_WINDOW_EDGES, "the window's limit", "color it with --batch"
)


def checked_problem(value: object, called: str) -> str:
    if isinstance(value, str) and value in PROBLEMS:
        return value
    raise InputError(
        f"{called} must be {spelled(PROBLEMS, 'or')}, not {value!r}; "
        "without it, the vertices are colored."
    )


def for_problem(graph: Graph, problem: str | None, room: Room | None = None) -> Graph:
    """The graph whose vertex colorings answer the problem."""
    if problem is None:
        return graph
    if graph.problem is not None:
        raise InputError(f"{graph.name} was made for the problem '{graph.problem.name}' already.")
    make = _line_graph if checked_problem(problem, "'problem'") == EDGES else _square
    return make(graph, room or Room())


def check_no_parallel_edges(source: Any, problem: object) -> None:
    """A graph holds a pair once, but two edges between the same nodes would need two colors."""
    networkx = sys.modules.get("networkx")
    if not (
        isinstance(problem, str)
        and problem == EDGES
        and networkx
        and isinstance(source, networkx.MultiGraph)
    ):
        return
    for first, second in source.edges():
        if first != second and source.number_of_edges(first, second) > 1:
            raise InputError(
                f"Several edges join {first!r} and {second!r}, but a pair can have only one color; "
                "color the nodes of networkx.line_graph(G) instead."
            )


def as_part_of(graph: Graph, part: Graph, kept: Array) -> Graph:
    """The part of a line graph that is `kept`, in ascending order, is a line graph too."""
    if part is graph or not colors_edges(graph):
        return part
    original = users_graph(graph)
    return replace(
        part, problem=Problem(EDGES, Graph(graph.name, original.labels, original.edges[kept]))
    )


def _line_graph(graph: Graph, room: Room) -> Graph:
    if graph.allowed:
        raise InputError(
            f"{graph.name} gives colors to vertices, which does not go with coloring its edges; "
            "use the graph without them."
        )
    if graph.edge_count > room.vertices:
        raise InputError(
            f"{graph.name}: {graph.edge_count:,} edges to color are past {room.limit} of "
            f"{room.vertices:,}; {room.advice}."
        )
    if (pairs := _pairs(graph.degrees)) > room.edges:
        raise _too_many(graph, f"{pairs:,} pairs of edges meet", room)
    labels = EdgeLabels(graph)
    at_each_vertex = grouped(graph.edges.ravel(), np.arange(graph.edge_count).repeat(2))
    return Graph(
        graph.name,
        labels,
        graph_of(graph.name, labels, at_each_vertex).edges,
        description=graph.description,
        notes=graph.notes,
        reading=graph.reading,
        problem=Problem(EDGES, graph),
    )


def _square(graph: Graph, room: Room) -> Graph:
    size, near = graph.vertex_count, "pairs of vertices are within two steps"
    walks = _pairs(graph.degrees + 1)  # counts a pair once for each neighborhood that holds it
    if walks > room.edges:
        if (least := _fewest_near_pairs(graph)) > room.edges:
            raise _too_many(graph, f"at least {least:,} {near}", room)
        if (likely := _likely_near_pairs(graph)) > _SAMPLE_MARGIN * room.edges:
            raise _too_many(graph, f"about {likely:,} {near}", room)
    if size <= MAX_TABLE_VERTICES and walks > _FEW_PAIRS:
        edges = _near_pairs_by_bits(graph)
    elif walks > MAX_PAIRS_IN_GROUPS:
        cause = f"{walks:,} {near}, counting repeats"
        raise _too_many(graph, cause, Room(edges=MAX_PAIRS_IN_GROUPS))
    else:
        own = np.arange(size)
        centers = np.concatenate((own, graph.edges.ravel()))
        members = np.concatenate((own, graph.edges[:, ::-1].ravel()))
        where = f"{graph.name} at distance 2"
        edges = graph_of(graph.name, graph.labels, grouped(centers, members), where).edges
    if len(edges) > room.edges:
        raise _too_many(graph, f"{len(edges):,} {near}", room)
    problem = Problem(DISTANCE_2, graph)
    return replace(graph, edges=edges, weights=_weights(graph, edges), groups=None, problem=problem)


def _pairs(sizes: Array) -> int:
    wide = sizes.astype(np.int64)
    return int((wide * (wide - 1) // 2).sum())


def _fewest_near_pairs(graph: Graph) -> int:
    """A vertex is near at least as many others as any of its neighbors is joined to."""
    reach = graph.degrees.astype(np.int64)
    np.maximum.at(reach, graph.edges.ravel(), graph.degrees[graph.edges[:, ::-1].ravel()])
    return int(reach.sum()) // 2


def _likely_near_pairs(graph: Graph) -> int:
    """From a fixed sample of the vertices, in two significant digits."""
    size, reached = graph.vertex_count, 0
    sample = np.random.default_rng(0).choice(size, min(size, _SAMPLE), replace=False)
    for vertex in sample.tolist():
        near = np.zeros(size, bool)
        for center in vertex, *graph.neighbors(vertex).tolist():
            near[graph.neighbors(center)] = True
        reached += int(np.count_nonzero(near) - near[vertex])
    return int(float(f"{reached * size / len(sample) / 2:.2g}"))


def _near_pairs_by_bits(graph: Graph) -> Array:
    """In a dense graph most pairs share many neighbors, so whole rows are joined instead."""
    rows, found = np.packbits(replace(graph).matrix, axis=1), []
    for vertex in range(graph.vertex_count):
        near = np.bitwise_or.reduce(rows[graph.neighbors(vertex)], axis=0) | rows[vertex]
        later = np.flatnonzero(np.unpackbits(near)[vertex + 1 :]).astype(np.int32) + vertex + 1
        found.append(np.column_stack((np.full_like(later, vertex), later)))
    return np.concatenate(found)


def _weights(graph: Graph, edges: Array) -> Array | None:
    """The user's edges keep their weights, and the added ones weigh 1."""
    if graph.weights is None:
        return None
    keys, own = (
        each @ np.array([graph.vertex_count, 1], np.int64) for each in (edges, graph.edges)
    )
    weights = np.ones(len(edges))
    weights[np.searchsorted(keys, own)] = graph.weights
    return weights


def _too_many(graph: Graph, cause: str, room: Room) -> InputError:
    return InputError(
        f"{graph.name}: {cause}, past {room.limit} of {room.edges:,} (vertex "
        f"{graph.labels[hub(graph)]} has {graph.max_degree:,} edges); {room.advice}."
    )
