"""The trail of `ant-tabu`: how often the latest ants gave two vertices the same color.

It is a symmetric matrix of 16-bit whole numbers, so that vectors hold many. It is 0 on edges and on
the diagonal, and at least 1 elsewhere. Rows are padded with 0, so that no loop has a slow tail.
"""

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import kernel

FULL = 60_000  # the trail of a pair that all ants have long colored alike
_LANES = 32
_HALF = np.uint32(16)


def padded(vertices: int) -> int:
    return -(-vertices // _LANES) * _LANES


def new_trail(graph: Graph) -> Array:
    vertices = graph.vertex_count
    trail = np.zeros((vertices, padded(vertices)), np.uint16)
    np.equal(graph.matrix, 0, out=trail[:, :vertices], casting="unsafe")
    np.fill_diagonal(trail[:, :vertices], 0)
    return trail


def strengths(trail: Array) -> Array:
    """From 0 to 1."""
    return np.multiply(trail[:, : len(trail)].clip(1) - 1, 1 / FULL, dtype=np.float32)


@kernel
def lay(trail: Array, kept: float, colorings: Array, deposits: Array, sums: Array) -> None:
    """Keep a share of each pair's trail, and add the deposit of each coloring that unites it."""
    factor, none, faintest = np.uint16(min(kept * 65536, 65535)), np.uint16(0), np.uint16(1)
    for vertex in range(len(trail)):
        row = trail[vertex]
        for other in range(len(row)):
            sums[other] = np.uint32(np.uint32(row[other]) * np.uint32(factor)) >> _HALF
        for ant in range(len(colorings)):
            colors = colorings[ant]
            color, deposit = colors[vertex], np.uint16(deposits[ant] * FULL)
            for other in range(len(row)):
                sums[other] = sums[other] + (deposit if colors[other] == color else none)
        for other in range(len(row)):
            laid = max(sums[other], faintest)
            row[other] = laid if row[other] else none
