"""A tournament of vertices: the one with the highest score wins, and ties fall at random."""

from typing import NamedTuple

import numpy as np

from coloring_ants.kernels.core.randomness import shuffle
from coloring_ants.support.arrays import Array
from coloring_ants.support.jit import inlined, kernel

# A key is a score, followed by the vertex's place in a random order. No two keys are equal.
_LOT_BITS = 23
_OUT = -1


class Tournament(NamedTuple):
    """A tree of the vertices' scores, with the winner at its root."""

    keys: Array  # node i is the larger of 2i and 2i + 1; the second half are the vertices
    lots: Array  # the vertices, in the random order


def random_order(vertices: int, rng: Array) -> Array:
    order = np.arange(vertices, dtype=np.int32)
    shuffle(rng, order)
    return order


def new_tournament(scores: Array, rng: Array) -> Tournament:
    """Scores must stay from 0 to 2⁴⁰ − 1."""
    vertices = len(scores)
    lots = random_order(vertices, rng)
    keys = np.zeros(2 * vertices, np.int64)
    keys[vertices + lots] = (scores[lots].astype(np.int64) << _LOT_BITS) + np.arange(vertices)
    _play_all(keys)
    return Tournament(keys, lots)


@kernel
def _play_all(keys: Array) -> None:
    for node in range(len(keys) // 2 - 1, 0, -1):
        keys[node] = max(keys[2 * node], keys[2 * node + 1])


@inlined
def has_players(tournament: Tournament) -> bool:
    return len(tournament.lots) > 0 and tournament.keys[1] != _OUT


@inlined
def winner(tournament: Tournament) -> int:
    return tournament.lots[tournament.keys[1] & ((1 << _LOT_BITS) - 1)]


@inlined
def score_of(tournament: Tournament, vertex: int) -> int:
    """Negative once the vertex has been withdrawn."""
    return tournament.keys[len(tournament.lots) + vertex] >> _LOT_BITS


@inlined
def _set_key(keys: Array, node: int, key: int) -> None:
    while keys[node] != key:
        keys[node] = key
        if node == 1:
            break
        key = max(key, keys[node ^ 1])
        node >>= 1


@inlined
def add_to_score(tournament: Tournament, vertex: int, change: int) -> None:
    leaf = len(tournament.lots) + vertex
    _set_key(tournament.keys, leaf, tournament.keys[leaf] + (change << _LOT_BITS))


@inlined
def withdraw(tournament: Tournament, vertex: int) -> None:
    _set_key(tournament.keys, len(tournament.lots) + vertex, _OUT)
