"""DSATUR in memory linear in the graph, and in time O((n + m) log n) on sparse graphs.

The next vertex is the one with the most different colors among its neighbors (its saturation).
Ties go to the most uncolored neighbors, and then fall at random.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import UNCOLORED, neighbors_of
from coloring_ants.kernels.core.bit_sets import holds, include, words_for
from coloring_ants.kernels.core.tournament import (
    Tournament,
    add_to_score,
    has_players,
    new_tournament,
    score_of,
    winner,
    withdraw,
)
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel

# A score is one number: the saturation in the high part, the uncolored neighbors in the low.
_ONE_COLOR = 1 << 23


class Dsatur(NamedTuple):
    """All of it is state. The coloring is the caller's, and starts with every vertex UNCOLORED."""

    waiting: Tournament
    seen: Array  # bits: for each vertex, the colors of its neighbors
    first_bit: Array  # where each vertex's bits begin


def new_dsatur(graph: Graph, rng: Array) -> Dsatur:
    # A bit for every color on every vertex could take gigabytes, so a vertex's share follows its
    # degree. It always covers the color that the vertex itself will take.
    room = np.minimum(64 + 8 * graph.degrees.astype(np.int64), graph.max_degree + 1)
    first_bit = np.concatenate(([0], np.cumsum(room)))
    seen = np.zeros(words_for(int(first_bit[-1])), np.uint64)
    return Dsatur(new_tournament(graph.degrees, rng), seen, first_bit)


def dsatur_coloring(graph: Graph, rng: Array) -> Array:
    """A whole DSATUR coloring, with colors from 0 and no gaps."""
    colors = np.full(graph.vertex_count, UNCOLORED, np.int32)
    color_all(graph.adjacency, new_dsatur(graph, rng), colors)
    return colors


@inlined
def saturation(dsatur: Dsatur, vertex: int) -> int:
    return score_of(dsatur.waiting, vertex) // _ONE_COLOR


@inlined
def uncolored_degree(dsatur: Dsatur, vertex: int) -> int:
    return score_of(dsatur.waiting, vertex) % _ONE_COLOR


@inlined
def first_fit(dsatur: Dsatur, vertex: int) -> int:
    color = 0
    while holds(dsatur.seen, dsatur.first_bit[vertex] + color):
        color += 1
    return color


@inlined
def _sees_anew(graph: Adjacency, dsatur: Dsatur, colors: Array, vertex: int, color: int) -> bool:
    """Note that a neighbor is about to take a color. Returns whether it is the first to."""
    bit = dsatur.first_bit[vertex] + color
    if bit < dsatur.first_bit[vertex + 1]:
        new = not holds(dsatur.seen, bit)
        include(dsatur.seen, bit)
        return new
    new = True
    for neighbor in neighbors_of(graph, vertex):
        new &= colors[neighbor] != color
    return new


@kernel
def color_next(graph: Adjacency, dsatur: Dsatur, colors: Array) -> int:
    """Give the `winner` its lowest free color. Returns how many saturations that raises."""
    vertex = winner(dsatur.waiting)
    color, raised = first_fit(dsatur, vertex), 0
    withdraw(dsatur.waiting, vertex)
    for neighbor in neighbors_of(graph, vertex):
        if score_of(dsatur.waiting, neighbor) >= 0:
            new = _sees_anew(graph, dsatur, colors, neighbor, color)
            add_to_score(dsatur.waiting, neighbor, new * _ONE_COLOR - 1)
            raised += new
    colors[vertex] = color
    return raised


@kernel
def color_all(graph: Adjacency, dsatur: Dsatur, colors: Array) -> None:
    """Color every remaining vertex."""
    while has_players(dsatur.waiting):
        color_next(graph, dsatur, colors)
