"""Where the vertices stand. Every layout is centered on the origin and about two units high."""

import itertools
import math
from dataclasses import dataclass, field

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.gui.acting.vocabulary import is_map
from coloring_ants.gui.canvas import kernels
from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.standby import wait_for

WIDE = 1.7  # the shape of a typical canvas


@dataclass(frozen=True, eq=False)
class Placement:
    """Where the vertices stand in one view, and what is drawn under them."""

    points: Array
    extent: tuple[float, float]  # half the width and half the height
    spacing: float  # the usual distance between two vertices that stand side by side
    regions: list[Array] = field(default_factory=list)
    clusters: dict[int, Array] = field(default_factory=dict)  # two corners of each color's place
    name_room: float = 0  # where the vertices are listed: the width for a name beside each
    is_map: bool = False
    boxes: list[Array] = field(default_factory=list)  # two corners of each block of a puzzle
    _borders: dict[tuple[int, int], Array] = field(default_factory=dict)

    def border(self, first: int, second: int) -> Array:
        """The points along the border of two countries; none if they do not touch."""
        if (first, second) not in self._borders:
            own, other = self.regions[first], self.regions[second]
            shared = np.abs(own[:, None] - other).max(axis=2).min(axis=1) < 0.01 * self.spacing
            start = int(np.argmax(shared & ~np.roll(shared, 1)))
            own, shared = np.roll(own, -start, axis=0), np.roll(shared, -start)
            length = int(np.argmin(np.append(shared, False)))
            self._borders[first, second] = own[: length if length > 1 else 0]
        return self._borders[first, second]


def circle(vertices: int) -> Array:
    angles = np.arange(vertices) * (2 * math.pi / max(1, vertices))
    return np.column_stack((np.sin(angles), np.cos(angles)))


def network(graph: Graph) -> Array:
    """The graph's own coordinates, or else a spring layout, which can take seconds."""
    if graph.positions is not None:
        return graph.positions
    if graph.vertex_count < 3:
        return circle(graph.vertex_count)
    wait_for([kernels.DRAWING_JOB])
    points = kernels.spring_layout(graph.vertex_count, graph.edges)
    points -= points.mean(axis=0)
    # Screens are wide: lay the long axis flat, and stretch it.
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    return points / np.maximum(np.ptp(points, axis=0), 1e-9) * (WIDE, 1)


def on_circle(vertices: int) -> Placement:
    return Placement(circle(vertices), (1, 1), min(1.0, 8.5 / max(1, vertices)))


def on_network(graph: Graph, layout: Array) -> Placement:
    if not len(layout):
        return on_circle(0)
    regions = list(graph.regions or ())
    corners = np.vstack([layout, *regions])
    low, high = corners.min(axis=0) / 2, corners.max(axis=0) / 2
    unit = float(max((high - low) / (WIDE, 1))) or 1.0
    points = (layout - (low + high)) / unit
    width, height = np.maximum((high - low) / unit, 0.2)
    fitted = [(region - (low + high)) / unit for region in regions]
    extent = float(width), float(height)
    return Placement(
        points, extent, _spacing(points), fitted, is_map=is_map(graph), boxes=_boxes(fitted)
    )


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
