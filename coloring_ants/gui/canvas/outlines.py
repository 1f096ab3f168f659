"""The regions as paths on the screen, with no more corners than its pixels can show."""

import math

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform

from coloring_ants.graph.rings import rings_of
from coloring_ants.gui.canvas.look import Projection
from coloring_ants.support.arrays import Array

_MOST_PROJECTIONS = 16
_MOST_UNTHINNED = 3000  # corners in all


def polygon(points: Array) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


class Outlines:
    """The paths of some regions, kept for each level of detail and for the latest views."""

    def __init__(self, regions: list[Array]) -> None:
        self.regions = regions
        self.corners = sum(map(len, regions))
        self._rings = [rings_of(region) for region in regions]
        # Painting the large ones first keeps a region in sight that lies upon another.
        sizes = np.array([np.ptp(region, axis=0).prod() for region in regions])
        self.order: list[int] = np.argsort(-sizes, kind="stable").tolist()
        self._levels: dict[float, list[QPainterPath]] = {}
        self._views: dict[Projection, list[QPainterPath]] = {}

    def on_screen(self, projection: Projection) -> list[QPainterPath]:
        if projection not in self._views:
            if len(self._views) > _MOST_PROJECTIONS:
                self._views.clear()
            scale, x, y = projection
            transform = QTransform(scale, 0, 0, -scale, x, y)
            self._views[projection] = [transform.map(path) for path in self._paths(scale)]
        return self._views[projection]

    def _paths(self, scale: float) -> list[QPainterPath]:
        """Of the corners that follow each other within about a pixel, only the first is kept."""
        thinned = self.corners > _MOST_UNTHINNED and scale < 2**11
        cell = 2.0 ** -round(math.log2(scale)) if thinned else 0
        if cell not in self._levels:
            self._levels[cell] = [_path(rings, cell) for rings in self._rings]
        return self._levels[cell]


def _path(rings: list[Array], cell: float) -> QPainterPath:
    path = QPainterPath()  # its rule of odd and even makes the holes
    for ring in rings:
        if cell:
            cells = ring // cell
            ring = ring[np.append(True, (cells[1:] != cells[:-1]).any(axis=1))]
        if len(ring) > 2:
            path.addPolygon(polygon(ring))
            path.closeSubpath()
    return path
