"""The columns of a timetable or of even classes: their frames, headings and names."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPen

from coloring_ants.graph.goals import SPREAD
from coloring_ants.gui.acting.vocabulary import short_name
from coloring_ants.gui.canvas.columns import Columns
from coloring_ants.gui.canvas.hues import hue_color
from coloring_ants.gui.canvas.stage import CENTERED, Stage, ink_on, set_text_size
from coloring_ants.gui.common.theme import faded

_SMALLEST_TEXT, _SMALLEST_HEADING = 7, 9
_LONGEST_NAME = 60


def headings_of(columns: Columns, goal: str | None, short: bool = False) -> dict[int, str]:
    def heading(color: int, size: int) -> str:
        if color < 0:
            return "–" if short else "No period" if goal == SPREAD else "No color"
        if goal == SPREAD:
            return f"{'' if short else 'Period '}{color + 1}"
        return f"{size:,}" if short else f"Size {size:,}"

    return {color: heading(color, size) for color, size in columns.sizes.items()}


def paint_columns(stage: Stage, columns: Columns) -> None:
    painter, height = stage.painter, columns.heading_height * stage.projection.scale
    boxes = {
        color: QRectF(*(QPointF(*each) for each in stage.projection.to_screen(corners)))
        for color, corners in columns.clusters.items()
    }
    room = min((box.width() for box in boxes.values()), default=0) - 5
    size = min(1.2 * stage.look.text_size, 0.62 * height)
    headings = headings_of(columns, stage.pose.goal)
    set_text_size(painter, size, bold=True)
    widest = max(map(painter.fontMetrics().horizontalAdvance, headings.values()), default=1)
    if (fitting := math.floor(size * min(1, room / widest))) < _SMALLEST_HEADING:
        headings = headings_of(columns, stage.pose.goal, short=True)
        fitting = max(round(size), _SMALLEST_HEADING)
    set_text_size(painter, fitting, bold=True)
    for color, box in boxes.items():
        ink = hue_color(color) if color >= 0 else stage.theme.muted
        style = Qt.PenStyle.SolidLine if color >= 0 else Qt.PenStyle.DashLine
        painter.setPen(QPen(faded(ink, 0.8), 1, style))
        painter.setBrush(faded(ink, 0.1 if color >= 0 else 0))
        painter.drawRoundedRect(box, 4, 4)
        box.setHeight(height)
        painter.setBrush(QColor(ink))
        painter.drawRoundedRect(box, 4, 4)
        if height >= _SMALLEST_TEXT:
            painter.setPen(ink_on(ink))
            painter.drawText(box, CENTERED, headings[color])


def paint_entries(stage: Stage, columns: Columns) -> None:
    if stage.look.names and columns.named:
        stage.cached("entries", _paint_entries)


def _paint_entries(stage: Stage) -> None:
    painter, scale = stage.painter, stage.projection.scale
    size = min(1.2 * stage.look.text_size, 0.66 * stage.placement.spacing * scale)
    if size < _SMALLEST_TEXT:
        return
    set_text_size(painter, size)
    painter.setPen(QColor(stage.theme.text))
    indent, metrics = 1.2 * stage.radius + 2, painter.fontMetrics()
    room = stage.placement.name_room * scale - indent
    for vertex in stage.visible.tolist():
        name = short_name(stage.scene.graph, vertex, _LONGEST_NAME)
        name = metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, int(room) + 1)
        x, y = stage.points[vertex]
        painter.drawText(QPointF(x + indent, y + metrics.capHeight() / 2), name)
