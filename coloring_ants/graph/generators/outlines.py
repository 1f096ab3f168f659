"""The outlines of countries around their capitals, with a coast, lakes and straits."""

import itertools
import math
from collections.abc import Collection, Sequence

import numpy as np

from coloring_ants.support.arrays import Array

Pair = tuple[int, int]  # two capitals, the smaller number first

# Lengths are in units that give a country an area of about 1.
_STEP = 0.062
_TRIM = 0.13  # how much water takes from the end of a border that runs into it
_LAKE_HALF_WIDTH = 0.2
_MOUTH_HALF_WIDTH = 0.26
_LAKE_TIP = 0.13
_COAST_ROUGHNESS = 0.05


def outlines(
    random: np.random.RandomState,
    capitals: Array,
    triangles: Sequence[Sequence[int]],
    count: int,
    flooded: Collection[Pair],
) -> list[Array]:
    """A counterclockwise polygon for each of the first `count` capitals. The others are the sea's.

    Two capitals of one triangle share a border, point for point, unless their pair is flooded.
    """
    chart = _Chart(capitals, count, flooded)
    fans = [
        {other for each in triangles if u in each for other in each} - {u} for u in range(count)
    ]
    return [chart.outline(random, country, fan) for country, fan in enumerate(fans)]


class _Chart:
    def __init__(self, capitals: Array, count: int, flooded: Collection[Pair]) -> None:
        self._capitals, self._count, self._flooded = capitals, count, flooded

    def outline(self, random: np.random.RandomState, country: int, fan: set[int]) -> Array:
        """Walk around the country, along each border and along the shore that may follow it."""
        offsets = self._capitals - self._capitals[country]
        around = sorted(fan, key=lambda other: math.atan2(offsets[other, 1], offsets[other, 0]))
        sides = [
            (country, around[i - 1], other, around[(i + 1) % len(around)])
            for i, other in enumerate(around)
        ]
        dry = [i for i, other in enumerate(around) if not self._is_water(country, other)]
        pieces = []
        for this, following in itertools.pairwise([*dry, dry[0] + len(sides)]):
            start, end = self._border(*sides[this])
            steps = math.ceil(math.dist(start, end) / _STEP)
            pieces.append(np.linspace(start, end, steps, endpoint=False))
            resumed = self._border(*sides[following % len(sides)])[0]
            if np.array_equal(end, resumed):
                continue
            wet = [sides[i % len(sides)] for i in range(this + 1, following)]
            marks = [mark for side in wet for mark in self._shore_marks(*side)]
            if not marks:  # the lake between two neighbors ends here
                middle = (end + resumed) / 2
                marks = [middle + _LAKE_TIP * _toward(middle, self._capitals[country])]
            shore = _rounded(np.array([end, *marks, resumed]))
            pieces.append(_roughened(random, shore, self._capitals[country])[:-1])
        return np.concatenate(pieces)

    def _is_water(self, u: int, v: int) -> bool:
        return max(u, v) >= self._count or self._is_flooded(u, v)

    def _is_flooded(self, u: int, v: int) -> bool:
        return (min(u, v), max(u, v)) in self._flooded

    def _corner(self, *three: int) -> Array:
        """The middle of a triangle. Unlike a Voronoi diagram's corner, it leaves no tiny border."""
        return self._capitals[sorted(three)].mean(axis=0)

    def _border(self, country: int, before: int, other: int, after: int) -> list[Array]:
        """Its two ends, each cut back if a flooded border meets it there."""
        ends = [self._corner(country, other, third) for third in (before, after)]
        return [
            end + _TRIM * _toward(end, far)
            if self._is_flooded(country, third) or self._is_flooded(other, third)
            else end
            for end, far, third in zip(ends, ends[::-1], (before, after), strict=True)
        ]

    def _shore_marks(self, country: int, before: int, other: int, after: int) -> list[Array]:
        """The points that steer the shore along a side that is water."""
        start, end = self._corner(country, other, before), self._corner(country, other, after)
        if other >= self._count:
            return [(start + end) / 2 + 0.08 * _toward(self._capitals[country], (start + end) / 2)]
        along = _toward(start, end)
        inland = np.array([-along[1], along[0]])
        return [
            start + 0.25 * (end - start) + inland * self._half_width(before),
            start + 0.75 * (end - start) + inland * self._half_width(after),
        ]

    def _half_width(self, beyond: int) -> float:
        return _MOUTH_HALF_WIDTH if beyond >= self._count else _LAKE_HALF_WIDTH


def _toward(start: Array, end: Array) -> Array:
    return (end - start) / math.dist(start, end)


def _rounded(path: Array) -> Array:
    """Cut the corners (Chaikin's method), keep the ends, and space the points evenly."""
    for _ in range(3):
        cuts = np.stack((3 * path[:-1] + path[1:], path[:-1] + 3 * path[1:]), axis=1) / 4
        path = np.vstack((path[0], cuts.reshape(-1, 2), path[-1]))
    walked = np.concatenate(([0], np.hypot(*np.diff(path, axis=0).T).cumsum()))
    stops = np.linspace(0, walked[-1], math.ceil(walked[-1] / _STEP) + 1)
    return np.column_stack([np.interp(stops, walked, axis) for axis in path.T])


def _roughened(random: np.random.RandomState, shore: Array, capital: Array) -> Array:
    """Add capes and coves. Points move straight to or from the capital, so none hides another."""
    walked = _STEP * np.arange(len(shore))
    lengths = np.array([0.9, 0.5, 0.27])
    waves = np.sin(2 * np.pi * (walked[:, None] / lengths + random.random_sample(3))) @ lengths
    fade = np.minimum(1, np.minimum(walked, walked[::-1]) / 0.5)
    return shore + (shore - capital) * (2 * _COAST_ROUGHNESS * waves * fade)[:, None]
