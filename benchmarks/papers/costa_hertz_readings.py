"""ANT_DSATUR(1) at its published settings, under other readings of the paper.

It shares no code with `ant-dsatur`, so its first reading also checks that.
"""

import numba
import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

READINGS = (
    "As printed",
    "τ is the sum over the class",
    "τ is the largest trail to the class",
    "An empty class has a trail of 0.01",
    "An empty class has a trail of 5",
    "The trail also draws the color",
    "Only the most saturated vertices are candidates",
    "τ is the product over the class",
)
PRINTED, SUM, LARGEST, FAINT_EMPTY, STRONG_EMPTY, BOTH, MOST_SATURATED, PRODUCT = range(8)
ANTS, CYCLES, BETA, RHO = 100, 50, 4, 0.5  # and α is 1


def fewest_colors(graph: Graph, reading: int, seed: int) -> int:
    rng, trail, fewest = np.random.default_rng(seed), 1.0 - graph.matrix, graph.vertex_count
    for _ in range(CYCLES):
        laid = np.zeros_like(trail)
        for _ in range(ANTS):
            first = np.argmax(graph.degrees + rng.random(graph.vertex_count))
            lots = rng.random((graph.vertex_count, 2))
            colors = _one_ant(graph.matrix, trail, reading, first, lots)
            used = int(colors.max()) + 1
            laid += np.equal.outer(colors, colors) / used
            fewest = min(fewest, used)
        trail = RHO * trail + laid
    return fewest


@numba.njit
def _spin(weights: Array, lot: float) -> int:
    left = lot * weights.sum()
    for place in range(len(weights)):
        left -= weights[place]
        if left < 0:
            return place
    return len(weights) - 1


@numba.njit
def _one_ant(adjacent: Array, trail: Array, reading: int, first: int, lots: Array) -> Array:
    n = len(trail)
    empty = 0.01 if reading == FAINT_EMPTY else 5.0 if reading == STRONG_EMPTY else 1.0
    colors, lowest, seen = np.zeros(n, np.int64), np.zeros(n, np.int64), np.zeros(n, np.int64)
    sizes, weights, waiting = np.zeros(n, np.int64), np.zeros(n), np.arange(n)
    tau, blocked, place = np.full((n + 1, n), empty), np.zeros((n + 1, n), np.uint8), first
    for left in range(n - 1, -1, -1):
        vertex = waiting[place]
        waiting[place] = waiting[left]
        color, used = lowest[vertex], np.count_nonzero(sizes)
        if reading == BOTH and color < used:
            for each in range(used):
                weights[each] = 0 if blocked[each, vertex] else tau[each, vertex]
            color = _spin(weights[:used], lots[left, 0])
        colors[vertex] = color
        sizes[color] += 1
        most = 0
        for other in waiting[:left]:
            old, new = tau[color, other], trail[vertex, other]
            if sizes[color] == 1:
                tau[color, other] = new
            elif reading == SUM:
                tau[color, other] = old + new
            elif reading == LARGEST:
                tau[color, other] = max(old, new)
            elif reading == PRODUCT:
                tau[color, other] = old * new
            else:
                tau[color, other] = old + (new - old) / sizes[color]
            seen[other] += adjacent[vertex, other] > blocked[color, other]
            blocked[color, other] |= adjacent[vertex, other]
            while blocked[lowest[other], other]:
                lowest[other] += 1
            most = max(most, seen[other])
        for at in range(left):
            other = waiting[at]
            barred = reading == MOST_SATURATED and seen[other] < most
            weights[at] = 0 if barred else tau[lowest[other], other] * seen[other] ** BETA
        place = _spin(weights[:left], lots[left, 1])
    return colors
