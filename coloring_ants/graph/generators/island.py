"""The gallery's island: a map that three colors can paint, because water parts some neighbors."""

import itertools
from collections.abc import Collection, Sequence

import numpy as np

from coloring_ants.graph.generators.declaration import seeded
from coloring_ants.graph.generators.maps import bent, relaxed
from coloring_ants.graph.generators.outlines import Pair, outlines
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

TREES = (
    *("Alder", "Aspen", "Balsa", "Beech", "Birch", "Cedar", "Cork", "Elder", "Elm", "Fig"),
    *("Fir", "Ginkgo", "Hazel", "Holly", "Juniper", "Larch", "Laurel", "Linden", "Maple", "Myrtle"),
    *("Oak", "Palm", "Pecan", "Pine", "Poplar", "Rowan", "Spruce", "Teak", "Willow", "Yew"),
)

# Lengths are in units that give a country an area of about 1.
_HALF_SIDES = np.array([7.0, 5.0])
_WIDTH_TO_HEIGHT = 1.6
# The length and height of each wave that bends the borders.
_WAVES = ((3.3, 0.08), (1.4, 0.05), (0.7, 0.022), (0.36, 0.008))


def island(seed: int) -> Graph:
    """Spread the capitals evenly, and flood the fewest borders that stand in three colors' way."""
    from scipy.spatial import Delaunay

    random, count = seeded(seed), len(TREES)
    capitals = _capitals(random, count)
    triangles = Delaunay(capitals).simplices.tolist()
    pairs = {pair for each in triangles for pair in itertools.combinations(sorted(each), 2)}
    neighbors = {(u, v) for u, v in pairs if v < count}
    flooded = _fewest_conflicts(count, neighbors)
    regions = outlines(random, capitals, triangles, count, flooded)
    centers = np.array([region.mean(axis=0) for region in regions])
    points = bent(random, np.concatenate((centers, *regions)), _WAVES).round(3) + 0.0
    positions, *regions = np.split(points, np.cumsum([count, *map(len, regions[:-1])]))
    borders = sorted(neighbors - flooded)
    return Graph.from_pairs("island", TREES, borders, positions=positions, regions=regions)


def _capitals(random: np.random.RandomState, count: int) -> Array:
    """The countries' points from west to east, then the sea's, which shape the coast."""
    points = random.uniform(-_HALF_SIDES, _HALF_SIDES, (int(4 * _HALF_SIDES.prod()), 2))
    for _ in range(6):
        points = relaxed(random, points, _HALF_SIDES)
    # A power above 2 fills the corners of a screen better than an ellipse does.
    reach = (np.abs(points / (_WIDTH_TO_HEIGHT, 1)) ** 2.6).sum(axis=1)
    land, sea = np.split(points[np.argsort(reach)], [count])
    return np.vstack((land[np.argsort(land[:, 0])], sea))


def _fewest_conflicts(count: int, pairs: Collection[Pair]) -> set[Pair]:
    """The pairs in conflict in a best coloring with three colors, found by backtracking."""
    earlier = [[u for u, v in pairs if v == vertex] for vertex in range(count)]

    def completed(colors: Sequence[int], allowance: int) -> Sequence[int] | None:
        if len(colors) == count:
            return colors
        seen = [colors[other] for other in earlier[len(colors)]]
        for color in range(min(3, max(colors) + 2)):
            left = allowance - seen.count(color)
            if left >= 0 and (found := completed([*colors, color], left)):
                return found
        return None

    best = next(filter(None, (completed([0], allowance) for allowance in itertools.count())))
    return {(u, v) for u, v in pairs if best[u] == best[v]}
