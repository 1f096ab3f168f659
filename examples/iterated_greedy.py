"""A plugin: ./run queens --plugin examples/iterated_greedy.py"""

from collections.abc import Hashable, Iterator
from itertools import count

import networkx as nx
import numpy as np

import coloring_ants as ca

Coloring = dict[Hashable, int]


def first_fit(graph: nx.Graph, order: list[Hashable]) -> Coloring:
    """Give each node in turn the lowest color that none of its neighbors has."""
    colors: Coloring = {}
    for node in order:
        taken = {colors.get(neighbor) for neighbor in graph[node]}
        colors[node] = next(color for color in count() if color not in taken)
    return colors


@ca.register("iterated-greedy")
def iterated_greedy(
    graph: nx.Graph, rng: np.random.Generator, rounds: int = 200
) -> Iterator[Coloring]:
    """First fit again and again, taking the last round's color classes in a random order."""
    order = list(graph)
    for _ in range(rounds):
        colors = first_fit(graph, order)
        yield colors  # each yield is one cycle in the window
        # While every class stays together, the next round cannot need more colors.
        places = rng.permutation(len(set(colors.values())))
        order = sorted(order, key=lambda node: places[colors[node]])
