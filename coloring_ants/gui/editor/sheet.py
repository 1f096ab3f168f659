"""Paints a sketch as the main canvas would, in a frame that stands still while it is edited."""

import math
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QWidget

from coloring_ants.gui.acting.pose import Pose
from coloring_ants.gui.canvas.layouts import Placement, on_network
from coloring_ants.gui.canvas.look import Camera, Look
from coloring_ants.gui.canvas.picture import Painted, paint_picture
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.canvas.stage import set_text_size
from coloring_ants.gui.common.theme import Theme, faded
from coloring_ants.gui.editor.document import Document, Part
from coloring_ants.gui.editor.sketch import Sketch
from coloring_ants.support.arrays import Array

_BLANK_EXTENT = 1.7, 1.0
_EDGE_REACH = 6  # pixels
_INVITATION = "Click to add a vertex.\nDrag from one vertex to another to join them."


class Sheet(QWidget):
    """The widget that shows a drawing."""

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self.document = document
        self.look = Look(theme, Camera(), legend=False, text_size=13)
        self.painted: Painted | None = None
        self.hovered: Part | None = None
        self.thread_from: tuple[int, QPointF] | None = None  # an edge being drawn, and its tip
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(320, 220)
        self.setAccessibleName("Drawing of the graph")
        self.fit()
        document.replaced.connect(self.fit)
        document.changed.connect(lambda: self.show_sketch(document.sketch))

    def fit(self) -> None:
        sketch = self.document.sketch
        self._center, self._unit, self._extent = np.zeros(2), 1.0, _BLANK_EXTENT
        if sketch.labels:
            corners = np.vstack([sketch.points, *sketch.regions])
            self._center = (corners.min(axis=0) + corners.max(axis=0)) / 2
            half = np.ptp(corners, axis=0) / 2
            self._unit = float(max(half / _BLANK_EXTENT)) or 1.0
            width, height = np.maximum(half / self._unit, 0.2).tolist()
            # The rim leaves room to draw in.
            self._extent = (1.06 * width, 1.06 * height) if half.any() else _BLANK_EXTENT
        self.look.camera.fit()
        self._land: tuple[Array, ...] | None = None
        self.show_sketch(sketch)

    def show_sketch(self, sketch: Sketch) -> None:
        graph = replace(sketch.graph(""), regions=None)
        points = (sketch.points - self._center) / self._unit
        scene = self.scene = Scene(graph, points)
        scene.pose = Pose(graph, sketch.colors)
        # Most edits leave the regions alone, and a real map's outlines are slow to make.
        if sketch.regions is not self._land:
            self._land, self._sheets = sketch.regions, scene.sheets
            self._regions = [(region - self._center) / self._unit for region in sketch.regions]
        scene.sheets = self._sheets
        scene.placement = Placement(points, self._extent, _spacing(scene), self._regions)
        scene.points = points
        self.hovered = None
        self.update()

    def zoom(self, factor: float) -> None:
        camera = self.look.camera
        camera.zoom_about(np.array([camera.x, camera.y]), factor)
        self.update()

    def pan(self, pixels: QPointF) -> None:
        if self.painted:
            self.look.camera.x -= pixels.x() / self.painted.projection.scale
            self.look.camera.y += pixels.y() / self.painted.projection.scale
            self.update()

    def point_at(self, place: QPointF) -> Array:
        """In the sketch's own coordinates, rounded to well under a pixel to keep files short."""
        assert self.painted
        projection = self.painted.projection
        point = projection.to_layout(place.x(), place.y()) * self._unit + self._center
        return point.round(2 + math.ceil(math.log10(projection.scale / self._unit))) + 0.0

    def place_of(self, vertex: int) -> QPointF:
        assert self.painted
        return QPointF(*self.painted.projection.to_screen(self.scene.points[vertex]))

    def vertex_at(self, place: QPointF) -> int | None:
        # The scene may be newer than the last painting.
        return replace(self.painted, scene=self.scene).vertex_at(place) if self.painted else None

    def part_at(self, place: QPointF) -> Part | None:
        vertex, edges = self.vertex_at(place), self.scene.graph.edges
        if vertex is not None or not self.painted or not len(edges):
            return vertex
        points = self.painted.projection.to_screen(self.scene.points) - (place.x(), place.y())
        start, along = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
        share = -(start * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-9)
        distances = np.hypot(*(start + share.clip(0, 1)[:, None] * along).T)
        # Of edges that lie on one line, as on a board, the shortest is meant.
        nearest = int((distances + 1e-4 * np.hypot(*along.T)).argmin())
        one, other = edges[nearest].tolist()
        return (one, other) if distances[nearest] <= _EDGE_REACH else None

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.painted:
            point = self.painted.projection.to_layout(event.position().x(), event.position().y())
            self.look.camera.zoom_about(point, 1.0018 ** event.angleDelta().y())
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.look.theme
        with QPainter(self) as painter:
            self.painted = paint_picture(painter, QRectF(self.rect()), self.scene, self.look)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if not len(self.scene.points):
                set_text_size(painter, 17)
                painter.setPen(QColor(theme.muted))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, _INVITATION)
            self._mark(painter, self.hovered, QPen(faded(theme.text, 0.55), 2))
            self._mark(painter, self.document.selected, QPen(QColor(theme.accent), 3))
            if self.thread_from:
                vertex, tip = self.thread_from
                painter.setPen(QPen(QColor(theme.accent), 2, Qt.PenStyle.DashLine))
                painter.drawLine(self.place_of(vertex), tip)

    def _mark(self, painter: QPainter, part: Part | None, pen: QPen) -> None:
        assert self.painted
        radius = self.painted.radius
        painter.setPen(pen)
        if isinstance(part, tuple):
            line = QLineF(*map(self.place_of, part))
            inset = min(0.4, radius / max(line.length(), 1))
            painter.drawLine(line.pointAt(inset), line.pointAt(1 - inset))
        elif part is not None:
            painter.drawEllipse(self.place_of(part), radius + 2, radius + 2)


def _spacing(scene: Scene) -> float:
    """Sets the size of the vertices. A few keep their full size however near they are drawn."""
    count = len(scene.points)
    if count <= 30:
        return 0.3
    fitted = on_network(scene.graph, scene.points)
    spread = float(np.ptp(scene.points, axis=0).max() / (np.ptp(fitted.points, axis=0).max() or 1))
    return max(fitted.spacing * spread, 1e-6)
