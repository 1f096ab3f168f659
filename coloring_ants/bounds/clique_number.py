"""The size of a small graph's largest clique, by branch and bound on sets of bits.

A greedy coloring of the candidates bounds each branch. This is plain Python, which at these sizes
takes about as long as preparing a kernel's arrays would, and has nothing to compile.
"""

import numpy as np

from coloring_ants.graph.model import Graph

_MOST_VERTICES = 64
_MOST_BRANCHES = 500


def clique_number(graph: Graph) -> int | None:
    """None if the graph is too large, or too hard, for a quick answer."""
    if graph.vertex_count > _MOST_VERTICES:
        return None
    bits = np.uint64(1) << np.arange(graph.vertex_count, dtype=np.uint64)
    neighbors: list[int] = (graph.matrix @ bits).tolist()
    largest = branches = 0

    def extend(size: int, candidates: int) -> None:
        nonlocal largest, branches
        largest, branches = max(largest, size), branches + 1
        for vertex, colors in reversed(_colored_past(neighbors, candidates, largest - size)):
            if size + colors <= largest or branches > _MOST_BRANCHES:
                return
            extend(size + 1, candidates & neighbors[vertex])
            candidates ^= 1 << vertex

    extend(0, (1 << graph.vertex_count) - 1)
    return largest if branches <= _MOST_BRANCHES else None


def _colored_past(neighbors: list[int], uncolored: int, skipped: int) -> list[tuple[int, int]]:
    """Each vertex past the first `skipped` classes of a greedy coloring, and its class from 1."""
    colored, color = [], 0
    while uncolored:
        color, free = color + 1, uncolored
        while free:
            vertex = free.bit_length() - 1
            bit = 1 << vertex
            uncolored ^= bit
            free &= ~(neighbors[vertex] | bit)
            if color > skipped:
                colored.append((vertex, color))
    return colored
