"""A planar map: the Voronoi cells of evenly spread capitals, as an island with winding borders."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from coloring_ants.graph.generators.declaration import SEED, Generator, Setting, seeded
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

# Lengths are in units that give a country an area of about 1.
_WIDTH_TO_HEIGHT = 1.45
_SEA_WIDTH = 3.0
_RELAXATIONS = 3
_BORDER_STEP = 0.09
_MOST_WINDING_COUNTRIES = 1_000
# The length and height of each wave that bends the borders.
_WAVES = ((3.1, 0.11), (1.3, 0.05), (0.6, 0.025), (0.33, 0.012))


def planar_map(name: str, n: int, seed: int) -> Graph:
    from scipy.spatial import Voronoi

    random = seeded(seed)
    diagram = Voronoi(_capitals(random, n))
    pairs = diagram.ridge_points[(diagram.ridge_points < n).all(axis=1)]
    cells = [_corners(diagram, country) for country in range(n)]
    centers = np.array([_centroid(cell) for cell in cells])
    if n <= _MOST_WINDING_COUNTRIES:
        cells = [_subdivided(cell) for cell in cells]
    points = bent(random, np.concatenate((centers, *cells)), _WAVES).round(3) + 0.0
    positions, *regions = np.split(points, np.cumsum([n, *map(len, cells[:-1])]))
    return Graph.from_pairs(name, n, pairs, positions=positions, regions=regions)


def _capitals(random: np.random.RandomState, n: int) -> Array:
    """The countries' points from north to south, then the sea's, which close the coast's cells."""
    radius = math.sqrt(n / math.pi)
    half_sides = (radius * 1.3 + _SEA_WIDTH) * np.array([_WIDTH_TO_HEIGHT, 1.0])
    points = random.uniform(-half_sides, half_sides, (int(4 * half_sides.prod()), 2))
    points = relaxed(random, points, half_sides)
    x, y = points[:, 0] / _WIDTH_TO_HEIGHT, points[:, 1]
    phases = random.uniform(0, 2 * np.pi, 3)
    bays = np.sin(np.outer(np.arctan2(y, x), (3, 4, 5)) + phases).sum(axis=1)
    land, sea = np.split(points[np.argsort(np.hypot(x, y) / (1 + 0.07 * bays))], [n])
    horizon = 2 * half_sides * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    return np.vstack((land[np.argsort(-land[:, 1])], sea, horizon))


def relaxed(random: np.random.RandomState, points: Array, half_sides: Array) -> Array:
    """Lloyd's method: move each point to the middle of the random samples nearest to it."""
    from scipy.spatial import KDTree

    for _ in range(_RELAXATIONS):
        samples = random.uniform(-half_sides, half_sides, (24 * len(points), 2))
        nearest = KDTree(points).query(samples)[1]
        sums = points.copy()
        np.add.at(sums, nearest, samples)
        points = sums / (np.bincount(nearest, minlength=len(points)) + 1)[:, None]
    return points


def _corners(diagram: Any, country: int) -> Array:
    """A cell's corners, counterclockwise."""
    corners = diagram.vertices[diagram.regions[diagram.point_region[country]]]
    x, y = (corners - diagram.points[country]).T
    return corners[np.argsort(np.arctan2(y, x))]


def _centroid(corners: Array) -> Array:
    following = np.roll(corners, -1, axis=0)
    areas = corners[:, 0] * following[:, 1] - corners[:, 1] * following[:, 0]
    return ((corners + following) * areas[:, None]).sum(axis=0) / (3 * areas.sum())


def _subdivided(corners: Array) -> Array:
    """Points along each border, the same ones for the countries on both its sides."""
    sides = [
        np.linspace(start, end, math.ceil(math.dist(start, end) / _BORDER_STEP), endpoint=False)
        for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True)
    ]
    return np.concatenate(sides)


def bent(
    random: np.random.RandomState, points: Array, waves: Iterable[tuple[float, float]]
) -> Array:
    """Shear the plane by waves. A shear never folds it, so neighbors stay neighbors."""
    for length, height in waves:
        for angle in random.uniform(0, np.pi) + np.arange(3) * np.pi / 3:
            cosine, sine = math.cos(angle), math.sin(angle)
            along = points[:, 0] * cosine + points[:, 1] * sine
            swing = np.sin(2 * np.pi * (along / length + random.random_sample()))
            points = points + np.outer(0.7 * height * swing, (-sine, cosine))
    return points


GENERATOR = Generator(
    "map",
    "Planar map",
    "The countries of an island are joined if they share a border.",
    (Setting("n", "The number of countries.", int, 1, 20_000, 60), SEED),
    planar_map,
    lambda name, n, seed: (n, 3 * n),  # no planar graph has more
)
