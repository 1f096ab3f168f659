"""Where the vertices stand. Every layout is centered on the origin and about two units high."""

import itertools
import math
from dataclasses import dataclass, field

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.gui.canvas import kernels
from coloring_ants.gui.common import precompile
from coloring_ants.support.arrays import Array

_WIDE = 1.7  # the shape of a typical canvas
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_MOST_ON_A_RING = 8


@dataclass(frozen=True, eq=False)
class Placement:
    """Where the vertices stand in one view, and what is drawn under them."""

    points: Array
    extent: tuple[float, float]  # half the width and half the height
    spacing: float  # the usual distance between two vertices that stand side by side
    regions: list[Array] = field(default_factory=list)
    clusters: dict[int, Array] = field(default_factory=dict)  # each hue's center; −1 is uncolored
    cluster_radius: float = 0
    boxes: list[Array] = field(default_factory=list)  # two corners of each block of a puzzle


def circle(vertices: int) -> Array:
    angles = np.arange(vertices) * (2 * math.pi / max(1, vertices))
    return np.column_stack((np.sin(angles), np.cos(angles)))


def network(graph: Graph) -> Array:
    """The graph's own coordinates, or else a spring layout, which can take seconds."""
    if graph.positions is not None:
        return graph.positions
    if graph.vertex_count < 3:
        return circle(graph.vertex_count)
    precompile.compile_module(kernels.__name__)
    points = kernels.spring_layout(graph.vertex_count, graph.edges)
    points -= points.mean(axis=0)
    # Screens are wide: lay the long axis flat, and stretch it.
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    return points / np.maximum(np.ptp(points, axis=0), 1e-9) * (_WIDE, 1)


def on_circle(vertices: int) -> Placement:
    return Placement(circle(vertices), (1, 1), min(1.0, 8.5 / max(1, vertices)))


def on_network(graph: Graph, layout: Array) -> Placement:
    if not len(layout):
        return on_circle(0)
    regions = list(graph.regions or ())
    corners = np.vstack([layout, *regions])
    low, high = corners.min(axis=0) / 2, corners.max(axis=0) / 2
    unit = float(max((high - low) / (_WIDE, 1))) or 1.0
    points = (layout - (low + high)) / unit
    width, height = np.maximum((high - low) / unit, 0.2)
    fitted = [(region - (low + high)) / unit for region in regions]
    extent = float(width), float(height)
    return Placement(points, extent, _spacing(points), fitted, boxes=_boxes(fitted))


def _boxes(regions: list[Array]) -> list[Array]:
    """The blocks of a grid of equal squares that gaps divide, as in a Sudoku."""
    if not regions or any(len(region) != 4 for region in regions):
        return []
    cells = np.array(regions)
    low, high = cells.min(axis=1), cells.max(axis=1)
    side = float(high[0, 0] - low[0, 0])
    if not side or not np.allclose(np.abs(cells - (low + high)[:, None] / 2), side / 2, rtol=1e-3):
        return []
    spans, places = [], []
    for starts in low.T:
        lines = np.unique((starts / side).round(3))
        runs = np.split(lines * side, np.flatnonzero(np.diff(lines) > 1.01) + 1)
        spans.append([(run[0], run[-1] + side) for run in runs])
        places.append(len(lines))
    if math.prod(places) != len(cells) or min(map(len, spans)) < 2:
        return []
    return [np.array(box).T for box in itertools.product(*spans)]


def _spacing(points: Array) -> float:
    sample = points[:: 1 + len(points) // 100]
    distances = np.hypot(*(sample[:, None, axis] - points[None, :, axis] for axis in (0, 1)))
    distances[distances < 1e-9] = 1
    return float(np.median(distances.min(axis=1)))


class Seating:
    """One cluster a class. A vertex keeps its seat while it stays in its class."""

    def __init__(self, vertices: int) -> None:
        self._hues = np.full(vertices, -2)
        self._seats = np.zeros(vertices, np.int64)
        self._capacity = 1

    def place(self, hues: Array) -> Placement:
        if not len(hues):
            return on_circle(0)
        used, cluster, sizes = np.unique(hues, return_inverse=True, return_counts=True)
        largest = int(sizes[used >= 0].max(initial=1))
        if not largest <= self._capacity <= 1.5 * largest + 2:
            self._capacity = largest + 1 + largest // 8
        # The uncolored have room for everyone, so that they stand still while they dwindle.
        capacities = np.where(used >= 0, self._capacity, len(hues))[cluster]
        moved = (hues != self._hues) | (self._seats >= capacities)
        for index in np.unique(cluster[moved]):
            members = cluster == index
            free = np.setdiff1d(np.arange(int(members.sum())), self._seats[members & ~moved], True)
            self._seats[members & moved] = free[: np.count_nonzero(members & moved)]
        self._hues = hues
        centers, radius, extent = _cluster_centers(len(used))
        distances = 0.84 * radius * np.sqrt((self._seats + 0.5) / capacities)
        angles = self._seats * _GOLDEN_ANGLE
        offsets = distances[:, None] * np.column_stack((np.cos(angles), np.sin(angles)))
        spacing = 1.5 * radius / math.sqrt(capacities.max())
        clusters = dict(zip(used.tolist(), centers, strict=True))
        return Placement(centers[cluster] + offsets, extent, spacing, [], clusters, radius)


def _cluster_centers(count: int) -> tuple[Array, float, tuple[float, float]]:
    if 3 <= count <= _MOST_ON_A_RING:
        centers = circle(count) * (_WIDE, 0.85)
        gaps = np.linalg.norm(centers - np.roll(centers, 1, axis=0), axis=1)
        radius = min(0.7, 0.44 * float(gaps.min()))
    else:
        columns = math.ceil(math.sqrt(count * _WIDE)) if count > 2 else count
        rows, places = np.divmod(np.arange(count), columns)
        centers, radius = np.column_stack((places + rows % 2 / 2, -0.9 * rows)), 0.45
    low, high = centers.min(axis=0) - radius, centers.max(axis=0) + radius
    unit = float(max((high - low) / 2 / (_WIDE, 1)))
    width, height = (high - low) / 2 / unit
    return (centers - (low + high) / 2) / unit, radius / unit, (float(width), float(height))
