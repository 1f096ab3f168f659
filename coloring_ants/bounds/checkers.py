"""Checks the evidence for a lower bound, with code that shares nothing with its search."""

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array


def is_clique(graph: Graph, vertices: Array) -> bool:
    member = np.zeros(graph.vertex_count, bool)
    member[vertices] = True
    inside = np.count_nonzero(member[graph.edges[:, 0]] & member[graph.edges[:, 1]])
    return bool(inside == len(vertices) * (len(vertices) - 1) // 2)
