"""The ways to read a table, each with a picture of the graph that it gives."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QModelIndex, QPersistentModelIndex, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from coloring_ants.graph.model import Graph
from coloring_ants.graph.subsets import among
from coloring_ants.gui.canvas.layouts import circle, network
from coloring_ants.gui.common.theme import Theme, faded, mixed
from coloring_ants.gui.common.widgets import tip
from coloring_ants.support.arrays import Array

_PICTURE_WIDTH = 150
_MOST_NAMED, _MOST_DRAWN, _MOST_LINES = 8, 150, 1500
_LINES_OF_TEXT = 5


class Thumbnail(NamedTuple):
    """A graph, or the first part of a large one, ready to be drawn."""

    points: Array  # from 0 to 1
    edges: Array
    names: list[str]  # none if they would not fit

    @classmethod
    def of(cls, graph: Graph) -> "Thumbnail":
        count = min(graph.vertex_count, _MOST_DRAWN)
        edges = among(np.arange(graph.vertex_count) < count, graph.edges, None, None).edges
        named = count <= _MOST_NAMED
        points = circle(count) * (1, -1) if named else network(Graph("", range(count), edges))
        if count:
            span = np.ptp(points, axis=0)
            points = 0.5 + (points - points.min(axis=0) - span / 2) / np.maximum(span, 1e-6)
        names = [_short(label) for label in graph.labels] if named else []
        return cls(points, edges[:: 1 + len(edges) // _MOST_LINES], names)


class Card(NamedTuple):
    """What the list shows of one way."""

    title: str
    sentence: str = "Reading…"
    example: str = ""
    thumbnail: Thumbnail | None = None


def example_of(graph: Graph) -> str:
    """What the graph asks for, in names that the user knows."""
    if not graph.edge_count:
        return "Nothing clashes, so one color would do."
    one, other = (_short(graph.labels[end]) for end in graph.edges[-1].tolist())
    return f"So “{one}” and “{other}” get different colors."


def _short(name: object) -> str:
    text = " ".join(str(name)[:200].split())
    return text if len(text) <= 24 else f"{text[:23]}…"


class ShapeList(QListWidget):
    """A list of cards, of which one is chosen."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.cards: list[Card] = []
        self.setItemDelegate(_CardPainter(self, theme))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)

    def show_cards(self, cards: list[Card], chosen: int) -> None:
        """It sends no signal, and keeps its place."""
        self.blockSignals(True)
        self.cards = cards
        while self.count() > len(cards):
            self.takeItem(self.count() - 1)
        while self.count() < len(cards):
            self.addItem(QListWidgetItem())
        for row, card in enumerate(cards):
            words = "\n".join(filter(None, (card.title, card.sentence, card.example)))
            self.item(row).setText(card.title)
            self.item(row).setToolTip(tip(words))
            self.item(row).setData(Qt.ItemDataRole.AccessibleTextRole, words)
        if self.currentRow() != chosen:
            self.setCurrentRow(chosen)
        self.blockSignals(False)
        self.viewport().update()


class _CardPainter(QStyledItemDelegate):
    def __init__(self, shapes: ShapeList, theme: Theme) -> None:
        super().__init__(shapes)
        self._shapes, self._theme = shapes, theme

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        return QSize(0, _LINES_OF_TEXT * self._shapes.fontMetrics().lineSpacing() + 22)

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        card, theme = self._shapes.cards[index.row()], self._theme
        chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        box = option.rect.adjusted(3, 3, -3, -3)
        ground = mixed(theme.field, theme.accent, 0.12 * chosen)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(theme.accent if chosen else theme.border), 1 + chosen))
        painter.setBrush(QColor(ground))
        painter.drawRoundedRect(box, 6, 6)
        if card.thumbnail:
            picture = QRect(box.left(), box.top(), _PICTURE_WIDTH, box.height())
            self._draw(painter, picture, card.thumbnail, ground)
        room = box.adjusted(_PICTURE_WIDTH + 4, 6, -6, -4)
        ink = theme.text if card.thumbnail else theme.muted
        for text, color, bold in (
            (card.title, ink, True),
            (card.sentence, ink, False),
            (card.example, theme.muted, False),
        ):
            font = QFont(self._shapes.font())
            font.setBold(bold)
            painter.setFont(font)
            painter.setPen(QColor(color))
            spacing = painter.fontMetrics().lineSpacing()
            if whole_lines := max(0, room.height() // spacing):
                lines = QRect(room.left(), room.top(), room.width(), whole_lines * spacing)
                flags = Qt.TextFlag.TextWordWrap
                painter.drawText(lines, flags, text)
                room.adjust(0, painter.boundingRect(lines, flags, text).height() + 1, 0, 0)
        painter.restore()

    def _draw(self, painter: QPainter, box: QRect, thumbnail: Thumbnail, ground: str) -> None:
        theme, (places, edges, names) = self._theme, thumbnail
        inner = box.adjusted(32, 14, -32, -14) if names else box.adjusted(10, 9, -10, -9)
        spots = places * (inner.width(), inner.height()) + (inner.left(), inner.top())
        points = [QPointF(x, y) for x, y in spots.tolist()]
        painter.setPen(QPen(faded(theme.muted, max(0.12, min(0.9, 60 / (1 + len(edges))))), 1))
        painter.drawLines([QLineF(points[one], points[other]) for one, other in edges.tolist()])
        painter.setPen(Qt.PenStyle.NoPen)
        if not names:
            painter.setBrush(QColor(theme.accent))
            radius = 3 if len(points) < 40 else 1.5
            for point in points:
                painter.drawEllipse(point, radius, radius)
            return
        font = QFont(self._shapes.font())
        font.setPixelSize(10)
        painter.setFont(font)
        painter.setBrush(QColor(ground))
        metrics = painter.fontMetrics()
        for point, name in zip(points, names, strict=True):
            text = metrics.elidedText(name, Qt.TextElideMode.ElideRight, 52)
            tag = QRect(0, 0, metrics.horizontalAdvance(text) + 7, 14)
            tag.moveCenter(point.toPoint())
            painter.setPen(QColor(theme.accent))
            painter.drawRoundedRect(tag, 5, 5)
            painter.setPen(QColor(theme.text))
            painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, text)
