"""The scoreboard's chart: one figure for each run, in lines that carry to the back row."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from coloring_ants.engine.replay.sides import WITH_TRAIL, WITHOUT_TRAIL
from coloring_ants.gui.canvas.look import Look
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.canvas.sheets import polygon
from coloring_ants.gui.canvas.stage import set_text_size, write
from coloring_ants.gui.common.wording import duration
from coloring_ants.support.arrays import Array

_FEWEST_CYCLES = 8
_MOST_POINTS, _MOST_DOTS = 120, 25
_CONFLICTS, _AVAILABLE, _BEST = 1, 2, 3  # the columns of a trace


class Series(NamedTuple):
    """One line of the chart."""

    name: str
    ink: str
    x: Array
    y: Array


class Axis(NamedTuple):
    """The chart's plotting area, and the cycle or the time at its right edge."""

    box: QRectF
    end: float

    def position_at(self, x: float) -> float:
        return (x - self.box.left()) / self.box.width() * self.end


def series_of(scenes: Sequence[Scene], look: Look) -> tuple[str, list[Series]]:
    """The title and the lines: of conflicts, or of colors where the runs make no conflicts."""
    theme, runs = look.theme, []
    for side, scene in enumerate(scenes):
        pose = scene.pose
        assert pose.frame is not None and pose.known is not None
        ignores = scene.title == WITHOUT_TRAIL
        ink = theme.muted if ignores else (theme.trail, theme.good)[side]
        runs.append((scene.title, ink, pose.known.trace, pose.frame))
        if len(scenes) == 1 and (control := pose.frame.control) is not None:
            shown = control[control[:, 0] <= pose.known.cycle]
            runs = [(WITH_TRAIL, *runs[0][1:]), (WITHOUT_TRAIL, theme.muted, shown, pose.frame)]
    aimed = any(frame.target for *_, frame in runs)
    if any(frame.trace[:, _CONFLICTS].any() for *_, frame in runs) or (
        aimed and not any(frame.trace[:, _AVAILABLE].any() for *_, frame in runs)
    ):
        title, column = "Conflicts", _CONFLICTS
    elif all(frame.trace[0, _BEST] for *_, frame in runs):
        title, column = "Fewest colors", _BEST
    else:
        title, column = "Colors used", _AVAILABLE
    lines = []
    for name, ink, trace, frame in runs:
        # Before anything is colored, there is nothing to count.
        trace = trace[trace[:, _AVAILABLE] + trace[:, _BEST] > 0]
        if len(trace) > _MOST_POINTS:
            trace = trace[np.linspace(0, len(trace) - 1, _MOST_POINTS).astype(int)]
        x = frame.seconds_at(trace[:, 0]) if look.by_time else trace[:, 0]
        lines.append(Series(name, ink, x, trace[:, column]))
    return title, lines


def paint_chart(
    painter: QPainter, area: QRectF, scenes: Sequence[Scene], look: Look, size: float
) -> Axis:
    title, lines = series_of(scenes, look)
    frames = [scene.pose.frame for scene in scenes if scene.pose.frame]
    end = max(float(frame.clock[-1, int(look.by_time)]) for frame in frames)
    end = (end or 1.0) if look.by_time else max(end, _FEWEST_CYCLES)
    values = np.concatenate([line.y for line in lines])
    low = 0 if title == "Conflicts" or not len(values) else max(0, int(values.min()) - 1)
    high = max(int(values.max(initial=0)), low + 2)
    named = [line for line in lines if line.name]
    set_text_size(painter, size)
    indent = painter.fontMetrics().horizontalAdvance(f"{high:,}") + 8
    axis = Axis(area.adjusted(indent, (1.3 * len(named) + 2.1) * size, -6, -1.5 * size), end)

    def draw(own: QPainter) -> None:
        row = QRectF(area.left(), area.top(), area.width(), 1.3 * size)
        write(own, row, title, size, look.theme.text, bold=True)
        for line in named:
            row.translate(0, row.height())
            own.setPen(QPen(QColor(line.ink), 4, c=Qt.PenCapStyle.RoundCap))
            own.drawLine(
                QLineF(row.left() + 2, row.center().y(), row.left() + size, row.center().y())
            )
            write(own, row.adjusted(1.5 * size, 0, 0, 0), line.name, size, line.ink)
        _paint_axes(own, area, axis, (low, high), look, size)
        for line in reversed(lines):
            shares = np.column_stack((line.x / end, (high - line.y) / (high - low)))
            corner, box = (axis.box.left(), axis.box.top()), axis.box.size().toTuple()
            _paint_line(own, shares * box + corner, line.ink, size)

    known = (part for scene in scenes for part in (scene.pose.known, scene.pose.frame))
    key = look.theme, size, look.by_time, tuple(line.name for line in lines)
    scenes[0].sheets.paint(painter, "chart", area, draw, tuple(known), key)
    return axis


def _paint_axes(
    painter: QPainter, area: QRectF, axis: Axis, span: tuple[int, int], look: Look, size: float
) -> None:
    box, muted = axis.box, look.theme.muted
    for value, y in zip(span, (box.bottom(), box.top()), strict=True):
        painter.setPen(QColor(look.theme.border))
        painter.drawLine(QLineF(box.left(), y, box.right(), y))
        label = QRectF(area.left(), y - size, box.left() - area.left() - 4, 2 * size)
        write(painter, label, f"{value:,}", size, muted)
    end = duration(axis.end) if look.by_time else f"cycle {axis.end:,.0f}"
    set_text_size(painter, 0.9 * size)
    under = QRectF(box.left(), box.bottom() + 0.3 * size, box.width() + 6, 1.2 * size)
    painter.drawText(under, Qt.AlignmentFlag.AlignRight, end)


def _paint_line(painter: QPainter, points: Array, ink: str, size: float) -> None:
    width = size / 4 if len(points) <= 2 * _MOST_DOTS else 2
    painter.setPen(QPen(QColor(ink), width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
    painter.drawPolyline(polygon(points))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(ink))
    for x, y in (points if len(points) <= _MOST_DOTS else points[-1:]).tolist():
        painter.drawEllipse(QPointF(x, y), size / 3.6, size / 3.6)
