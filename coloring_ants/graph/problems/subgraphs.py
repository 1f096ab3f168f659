"""Leads from some vertices of a graph that was made for a problem back to the user's vertices."""

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.graph.problems.kinds import colors_edges
from coloring_ants.support.arrays import Array


def users_vertices(graph: Graph, vertices: Array) -> Array:
    """Vertices of the user's graph among which these still clash as they do in `graph`."""
    if graph.problem is None:
        return vertices
    original = graph.problem.original
    if colors_edges(graph):
        return np.unique(original.edges[vertices])
    return np.union1d(vertices, _links(original, vertices)).astype(np.int64)


def _links(graph: Graph, vertices: Array) -> Array:
    """Other vertices, without which two of these would no longer be within two steps."""
    inside = np.zeros(graph.vertex_count, bool)
    inside[vertices] = True
    ends = np.concatenate((graph.edges, graph.edges[:, ::-1]))
    touched = np.bincount(ends[inside[ends[:, 1]], 0], minlength=graph.vertex_count)
    if np.any(inside & (touched == len(vertices) - 1)):
        return vertices  # one of them is joined to all the others
    return np.flatnonzero(touched > 1)
