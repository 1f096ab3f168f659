"""The trail of Costa and Hertz: how good it has been to give two vertices the same color.

It is a symmetric n × n matrix. It is 0 on edges and on the diagonal, and positive elsewhere.
"""

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.basics import halted
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import kernel

# Evaporation stops here, well above the tiny numbers on which processors slow down.
FAINTEST = np.float32(1e-20)


def pair_trail(graph: Graph) -> Array:
    """A trail of 1 between all vertices that are not adjacent."""
    trail = np.subtract(1, graph.matrix, dtype=np.float32)
    np.fill_diagonal(trail, 0)
    return trail


def row_scratch(graph: Graph) -> Array:
    return np.zeros(graph.vertex_count, np.float32)


@kernel
def update_trail(
    trail: Array,
    rho: float,
    colorings: Array,
    deposits: Array,
    scratch: Array,
    first_row: int,
    halt: Array,
) -> int:
    """Multiply each pair's trail by `rho`, and add the deposit of each coloring that unites it.

    Returns the row to resume at after a halt, and else the number of rows.
    """
    kept, nothing = np.float32(rho), np.float32(0)
    for vertex in range(first_row, len(trail)):
        if halted(halt):
            return vertex
        row = trail[vertex]
        for other in range(len(row)):
            scratch[other] = kept * row[other]
        for ant in range(len(colorings)):
            colors = colorings[ant]
            color, deposit = colors[vertex], np.float32(deposits[ant])
            for other in range(len(row)):
                scratch[other] += deposit if colors[other] == color else nothing
        for other in range(len(row)):
            updated = scratch[other] if scratch[other] > FAINTEST else FAINTEST
            row[other] = updated if row[other] > nothing else nothing
    return len(trail)
