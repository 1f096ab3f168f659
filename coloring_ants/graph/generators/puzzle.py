"""Makes a Sudoku puzzle that has one solution."""

import itertools
from collections.abc import Iterator

import numpy as np

from coloring_ants.graph.allowed import with_allowed
from coloring_ants.graph.model import Graph


def puzzle(grid: Graph, digits: int, givens: int, seed: int) -> Graph:
    """Fill the grid at random, then empty cells for as long as there is only one solution."""
    rng = np.random.default_rng(seed)
    neighbors = [grid.neighbors(cell).tolist() for cell in range(grid.vertex_count)]
    orders = [rng.permutation(digits).tolist() for _ in neighbors]
    given = next(_solutions(neighbors, orders, {}))
    for cell in rng.permutation(grid.vertex_count).tolist():
        fewer = {other: digit for other, digit in given.items() if other != cell}
        two = itertools.islice(_solutions(neighbors, orders, fewer), 2)
        if len(given) > givens and len(list(two)) == 1:
            given = fewer
    return with_allowed(grid, {cell: [digit] for cell, digit in given.items()})


def _solutions(
    neighbors: list[list[int]], orders: list[list[int]], given: dict[int, int]
) -> Iterator[dict[int, int]]:
    def choices(cell: int) -> list[int]:
        seen = {given.get(other) for other in neighbors[cell]}
        return [digit for digit in orders[cell] if digit not in seen]

    if not (empty := [cell for cell in range(len(neighbors)) if cell not in given]):
        yield given
        return
    tightest = min(empty, key=lambda cell: len(choices(cell)))
    for digit in choices(tightest):
        yield from _solutions(neighbors, orders, given | {tightest: digit})
