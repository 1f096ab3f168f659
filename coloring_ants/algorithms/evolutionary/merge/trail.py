"""The trail of the merge model, apart from its kernels so that drawing it compiles nothing."""

from dataclasses import dataclass

import numpy as np

from coloring_ants.algorithms.visuals import Trail
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array


@dataclass(frozen=True)
class MergeTrail(Trail):
    """Cells that follow from the coloring, so they can be shown after every single merge."""


def merged_rows(graph: Graph, colors: Array) -> Array:
    """A row for each color, with a 1 for each vertex that has a neighbor of that color.

    This is Lemma 1 of Juhos, Tóth and van Hemert 2004.
    """
    # The extra last row takes the marks of the uncolored vertices.
    rows = np.zeros((int(colors.max(initial=-1)) + 2, graph.vertex_count), np.uint8)
    first, second = graph.edges.T
    rows[colors[first], second] = rows[colors[second], first] = 1
    return rows[:-1]
