"""A painter with a scene to paint, and the strokes that every layer uses."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPaintEngine, QPainter, QPen, QPolygonF

from coloring_ants.gui.canvas.look import Look, Projection
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.common.theme import Theme
from coloring_ants.support.arrays import Array

# Qt is slow at wide lines and at antialiasing, so both are for small counts only.
_MOST_WIDE_LINES = 250
_MOST_SMOOTH_LINES = 1200
_MOST_UNSTAMPED = 200
_RASTER = QPaintEngine.Type.Raster
CENTERED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


@dataclass
class Stage:
    """What a layer paints with: the painter, the scene, and each vertex's pixel."""

    painter: QPainter
    scene: Scene
    look: Look
    area: QRectF
    projection: Projection
    points: Array  # each vertex on the screen
    radius: float

    @property
    def theme(self) -> Theme:
        return self.look.theme

    @cached_property
    def visible(self) -> Array:
        """The vertices in or near the area."""
        x, y = self.points.T
        near = self.area.adjusted(-40, -40, 40, 40)
        inside = (x > near.left()) & (x < near.right()) & (y > near.top()) & (y < near.bottom())
        return np.flatnonzero(inside)

    def lines(self, ends: Array, color: QColor | str, width: float = 1, among: int = 0) -> None:
        """`among` is how many lines the whole layer has, where it is drawn in several calls."""
        count = max(among, len(ends))
        pen = QPen(QColor(color), width if count <= _MOST_WIDE_LINES else 1)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        self.painter.setPen(pen)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, count <= _MOST_SMOOTH_LINES)
        if len(ends):
            rows = self.points[ends].reshape(-1, 4).tolist()
            self.painter.drawLines([QLineF(*row) for row in rows])
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def dots(self, vertices: Array, color: QColor | str, radius: float) -> None:
        if len(vertices):
            pen = QPen(QColor(color), 2 * radius)
            pen.setCapStyle(Qt.PenCapStyle.RoundCap)
            self.painter.setPen(pen)
            self.painter.drawPointsNp(self.points[vertices, 0], self.points[vertices, 1])

    def stamp(
        self, places: Array, reach: float, draw: Callable[..., None], *details: object
    ) -> None:
        """Call `draw(painter, *details)` at each place, or with many, copy an image of it."""
        painter = self.painter
        if len(self.points) > _MOST_UNSTAMPED and painter.paintEngine().type() == _RASTER:
            reach = math.ceil(reach)
            image = _stamp(draw, details, reach, painter.device().devicePixelRatioF())
            for x, y in np.rint(places - reach).clip(-1e6, 1e6).astype(int).tolist():
                painter.drawImage(x, y, image)
            return
        for x, y in places.tolist():
            painter.save()
            painter.translate(x, y)
            draw(painter, *details)
            painter.restore()

    def discs(
        self, vertices: Array, fill: str, rim: str, radius: float, rim_width: float = 1
    ) -> None:
        self.stamp(self.points[vertices], radius + 2, _disc, fill, rim, round(radius, 1), rim_width)

    def ring(self, center: Array, color: QColor | str, radius: float, width: float) -> None:
        self.painter.setPen(QPen(QColor(color), width))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawEllipse(QPointF(*center), radius, radius)


@lru_cache(4096)
def _stamp(
    draw: Callable[..., None], details: tuple[object, ...], reach: int, sharpness: float
) -> QImage:
    side = math.ceil(2 * reach * sharpness)
    image = QImage(side, side, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(sharpness)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(reach, reach)
        draw(painter, *details)
    return image


def _disc(painter: QPainter, fill: str, rim: str, radius: float, rim_width: float) -> None:
    painter.setPen(QPen(QColor(rim), rim_width))
    painter.setBrush(QColor(fill))
    painter.drawEllipse(QPointF(), radius, radius)


def set_text_size(painter: QPainter, pixels: float, bold: bool = False) -> None:
    font = QFont(painter.font())
    font.setPixelSize(max(1, round(pixels)))
    font.setBold(bold)
    painter.setFont(font)


def polygon(points: Array) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


def groups(keys: Array, members: Array) -> list[tuple[int, Array]]:
    """The members that share each key, by rising key."""
    order = members[np.argsort(keys[members], kind="stable")]
    values, starts = np.unique(keys[order], return_index=True)
    return list(zip(values.tolist(), np.split(order, starts[1:]), strict=False))


@cache
def ink_on(fill: str) -> QColor:
    """A color for text that can be read on this fill."""
    color = QColor(fill)
    light = 0.3 * color.redF() + 0.59 * color.greenF() + 0.11 * color.blueF() > 0.5
    return QColor("#10131a" if light else "#ffffff")


@cache
def trail_colors(theme: Theme) -> list[QColor]:
    """The trail ramp in 256 steps."""
    stops = [QColor(code) for code in theme.trail_ramp]
    channels = np.array([(stop.red(), stop.green(), stop.blue()) for stop in stops]).T
    places = np.linspace(0, len(stops) - 1, 256)
    steps = [np.interp(places, np.arange(len(stops)), channel).round() for channel in channels]
    return [QColor(*map(int, step)) for step in zip(*steps, strict=True)]


def indexed_image(levels: Array, colors: list[QColor]) -> QImage:
    """An image from an array of bytes, each of which picks one of the colors."""
    levels = np.ascontiguousarray(levels, np.uint8)
    height, width = levels.shape
    image = QImage(levels.data, width, height, width, QImage.Format.Format_Indexed8)
    image.setColorTable([color.rgba() for color in colors])
    return image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)


def heat_image(strengths: Array, look: Look) -> QImage:
    levels = np.where(strengths >= max(look.threshold, 1e-6), 1 + 254 * strengths, 0)
    return indexed_image(levels, [QColor(0, 0, 0, 0), *trail_colors(look.theme)[1:]])
