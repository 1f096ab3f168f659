"""What is written over the picture: a caption, a vertex's card, the clique, and a decision."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from coloring_ants.engine.explanation import Decision
from coloring_ants.gui.canvas.look import Look
from coloring_ants.gui.canvas.stage import CENTERED, Stage, set_text_size
from coloring_ants.gui.canvas.vertex_facts import vertex_facts
from coloring_ants.gui.common.theme import faded
from coloring_ants.support.arrays import Array

_MOST_CHANCES = 8
_MOST_CLIQUE_VERTICES = 150


def paint_caption(painter: QPainter, area: QRectF, lines: tuple[str, ...], look: Look) -> QRectF:
    """Returns the area that is left."""
    if not lines:
        return area
    _write(painter, area.adjusted(look.text_size, 4, -4, 0), list(lines), look)
    return area.adjusted(0, round(1.35 * look.text_size * len(lines) + 6), 0, 0)


def paint_card(stage: Stage) -> None:
    """It stands in the upper corner that is farther from its vertex."""
    vertex, painter, size = stage.look.lit_vertex, stage.painter, stage.look.text_size
    if vertex is None:
        return
    lines = vertex_facts(stage.scene, vertex)
    set_text_size(painter, size, bold=True)
    widest = max(painter.fontMetrics().horizontalAdvance(line) for line in lines)
    width = min(widest + size, 24 * size, stage.area.width() - 12)
    card = QRectF(
        stage.area.left() + 6, stage.area.top() + 6, width, 1.35 * size * len(lines) + size
    )
    if card.adjusted(-30, -30, 30, 30).contains(*stage.points[vertex]):
        card.moveRight(stage.area.right() - 6)
    painter.setPen(QPen(QColor(stage.theme.border), 1))
    painter.setBrush(faded(stage.theme.field, 0.94))
    painter.drawRoundedRect(card, 5, 5)
    _write(painter, card.adjusted(size / 2, size / 2, 0, 0), lines, stage.look)


def _write(painter: QPainter, box: QRectF, lines: list[str], look: Look) -> None:
    height = 1.35 * look.text_size
    for row, line in enumerate(lines):
        set_text_size(painter, look.text_size, bold=row == 0)
        painter.setPen(QColor(look.theme.text))
        text = painter.fontMetrics().elidedText(line, Qt.TextElideMode.ElideRight, int(box.width()))
        place = QRectF(box.left(), box.top() + row * height, box.width(), height)
        painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, text)


def clique_edges(clique: Array) -> Array:
    shown = clique[:_MOST_CLIQUE_VERTICES]
    return shown[np.column_stack(np.triu_indices(len(shown), 1))]


def paint_clique(stage: Stage) -> None:
    clique = stage.scene.clique
    stage.lines(clique_edges(clique), faded(stage.theme.good, 1 if len(clique) < 12 else 0.5), 3)
    stage.dots(clique, stage.theme.good, stage.radius + 4.5)
    stage.dots(clique, stage.theme.canvas, stage.radius + 1.5)


def likeliest(chances: Array) -> list[int]:
    """A few of many equals would look favored, so a tie that does not fit is left out whole."""
    order = np.argsort(-chances, kind="stable")
    left_out = chances[order[_MOST_CHANCES:]].max(initial=0)
    shown = order[:_MOST_CHANCES].tolist()
    return [vertex for vertex in shown if chances[vertex] > max(left_out + 1e-9, 0.005)]


def paint_decision(stage: Stage, decision: Decision) -> None:
    """Each candidate vertex gets a ring as thick as its chance, and the likeliest their figures."""
    rows, painter, size = decision.candidates, stage.painter, stage.look.text_size
    rows = rows[rows[:, 0] >= 0]
    chances = np.bincount(rows[:, 0].astype(int), rows[:, 4], len(stage.points))
    vertices = np.unique(rows[:, 0]).astype(int)
    for vertex in vertices.tolist():
        thick = 1.2 + 5 * float(chances[vertex])
        stage.ring(stage.points[vertex], stage.theme.accent, stage.radius + 2 + thick / 2, thick)
    if len(vertices) < 2:
        return
    set_text_size(painter, 0.9 * size, bold=True)
    for vertex in likeliest(chances):
        x, y = stage.points[vertex]
        text = f"{chances[vertex]:.0%}"
        width = painter.fontMetrics().horizontalAdvance(text) + 6
        tag = QRectF(x - width / 2, y - stage.radius - size - 6, width, size + 2)
        if stage.area.contains(x, y) and tag.top() < stage.area.top():
            tag.moveTop(y + stage.radius + 4)
        painter.fillRect(tag, QColor(stage.theme.accent))
        painter.setPen(QColor(stage.theme.on_accent))
        painter.drawText(tag, CENTERED, text)
