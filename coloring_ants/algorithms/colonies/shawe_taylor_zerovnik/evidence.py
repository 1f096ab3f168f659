"""The evidence that two vertices differ in color (Shawe-Taylor and Žerovnik 2004, V and VI).

A pair's evidence is the weight of all colorings less its doubt, the weight of those that give it
one color. So the least doubt is the most evidence, and no tiny weight is lost beside a large one.
"""

import math
from collections.abc import Mapping

import numpy as np

from coloring_ants.algorithms.parameters import Value
from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import halted
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import kernel

# The paper's A: a pair that must share a color does so this many times as often as by chance.
_ADVANTAGE = 2
_NOTED_RISK = 0.1
_LEAST_EXPONENT = -700
_ROUNDING = 1e-13


def sample_size(vertices: int, colors: int, risk: float) -> int:
    """Corollary 2: the colorings after which all pairs that never shared a color can be joined.

    With a chance of 1 − `risk`, no such edge raises the chromatic number. It needs `colors` > 2.
    """
    return math.ceil(
        math.log(math.comb(vertices, 2) / risk) / math.log(colors / (colors - _ADVANTAGE))
    )


def sample_size_note(graph: Graph, values: Mapping[str, Value], colors: int) -> str:
    if not _ADVANTAGE < colors <= graph.vertex_count:
        return "Corollary 2 gives a sample size only for 3 to n colors."
    needed = sample_size(graph.vertex_count, colors, _NOTED_RISK)
    return (
        f"If these {graph.vertex_count:,} vertices need {colors:,} colors, Corollary 2 asks for "
        f"{needed:,} colorings to be {1 - _NOTED_RISK:.0%} sure of the added edges; a cycle "
        f"gives {values['ants']:,}."
    )


def weight_of(excess: Array | int, temperature: float) -> Array:
    """The weight of a coloring with `excess` more conflicts than one that weighs 1. Never 0."""
    weight: Array = np.exp(np.maximum(-excess / temperature, _LEAST_EXPONENT))
    return weight


@kernel
def add_doubt(doubt: Array, colorings: Array, weights: Array, halt: Array) -> None:
    """Only the cells above the diagonal are used."""
    for vertex in range(len(doubt)):
        if halted(halt):
            return
        row = doubt[vertex, vertex + 1 :]
        for ant in range(len(weights)):
            own, later, weight = colorings[ant, vertex], colorings[ant, vertex + 1 :], weights[ant]
            for other in range(len(row)):
                row[other] += weight if later[other] == own else 0.0


def least_doubted(doubt: Array, candidates: Array, rounds: int = 1) -> Array:
    """The candidate pairs with the most evidence, and in each further round those of the rest."""
    rest, most = doubt[candidates], -np.inf
    for _ in range(rounds):
        if len(rest):
            most = rest.min() * (1 + _ROUNDING)
            rest = rest[rest > most]
    chosen: Array = candidates & (doubt <= most)
    return chosen


def with_added_edges(graph: Graph, added: Array) -> Adjacency:
    """The paper's G′. `added` is n × n, and not 0 where an edge is added."""
    joined = (graph.matrix | added | added.T) != 0
    start = np.concatenate(([0], np.cumsum(np.count_nonzero(joined, axis=1))))
    columns = np.broadcast_to(np.arange(len(joined), dtype=np.uint32), joined.shape)
    return Adjacency(start.astype(np.int64), columns[joined])
