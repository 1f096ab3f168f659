"""Lists a coloring's names by color, each color behind a chip in its hue."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QStaticText, QTextOption
from PySide6.QtWidgets import QLabel, QSizePolicy

from coloring_ants.graph.model import Graph
from coloring_ants.gui.acting.vocabulary import short_name
from coloring_ants.gui.canvas.hues import hue_color
from coloring_ants.gui.canvas.stage import ink_on
from coloring_ants.support.arrays import Array
from coloring_ants.support.wording import counted

# Nobody reads more than this on a card, and the saved file has them all.
_MOST_COLORS, _MOST_NAMES = 300, 1000
_NAMES_A_COLOR = 6, 25  # the fewest and the most, in a list that is cut short
_LONGEST_NAME = 60
_GAP = 4

Row = tuple[int | None, str]  # a color and its names, or a remark


def rows_of(graph: Graph, colors: Array, periods: int = 0) -> list[Row]:
    """A timetable's `periods` are listed even if they are empty."""
    used = np.union1d(colors, np.arange(min(periods, _MOST_COLORS))).tolist()
    share = int(np.clip(_MOST_NAMES // max(1, len(used)), *_NAMES_A_COLOR))
    most = len(colors) if len(colors) <= _MOST_NAMES else share
    rows: list[Row] = []
    for color in used[:_MOST_COLORS]:
        members = np.flatnonzero(colors == color)
        names = ", ".join(
            short_name(graph, each, _LONGEST_NAME) for each in members[:most].tolist()
        )
        rest = len(members) - most
        rows.append((color, f"{names} and {rest:,} more" if rest > 0 else names or "(empty)"))
    if len(used) > _MOST_COLORS:
        rows.append((None, f"Save lists the other {counted(len(used) - _MOST_COLORS, 'color')}."))
    return rows


class ClassList(QLabel):
    """Paints only the rows in sight. It is a label so as to take the labels' type."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._laid: dict[int, list[tuple[int, QStaticText]]] = {}  # by width: each row's bottom
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.setAccessibleName("Names by color")

    def set_rows(self, rows: list[Row]) -> None:
        self.rows = rows
        self._forget_layout()

    def heightForWidth(self, width: int) -> int:
        laid = self._lay_out(width)
        return laid[-1][0] if laid else 0

    def sizeHint(self) -> QSize:
        return QSize(0, 0)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 0)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._forget_layout()

    def paintEvent(self, event: QPaintEvent) -> None:
        line, chip, top = self.fontMetrics().height(), self._chip_width(), 0
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for (color, _), (bottom, text) in zip(
                self.rows, self._lay_out(self.width()), strict=True
            ):
                if bottom >= event.rect().top() and top <= event.rect().bottom():
                    if color is not None:
                        _paint_chip(painter, QRectF(0, top, chip, line), color)
                    painter.setPen(self.palette().windowText().color())
                    painter.drawStaticText(QPointF(chip + 2 * _GAP, top), text)
                top = bottom

    def _chip_width(self) -> int:
        highest = max((color or 0 for color, _ in self.rows), default=0) + 1
        return self.fontMetrics().horizontalAdvance(str(highest)) + 3 * _GAP

    def _forget_layout(self) -> None:
        self._laid = {}
        self.updateGeometry()
        self.update()

    def _lay_out(self, width: int) -> list[tuple[int, QStaticText]]:
        if width not in self._laid:
            if len(self._laid) > 4:
                self._laid.clear()
            option, room = QTextOption(), max(40, width - self._chip_width() - 2 * _GAP)
            option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
            laid, bottom = self._laid.setdefault(width, []), 0
            for _, names in self.rows:
                text = QStaticText(names)
                text.setTextFormat(Qt.TextFormat.PlainText)
                text.setTextOption(option)
                text.setTextWidth(room)
                text.prepare(font=self.font())
                bottom += max(round(text.size().height()), self.fontMetrics().height()) + _GAP
                laid.append((bottom, text))
        return self._laid[width]


def _paint_chip(painter: QPainter, box: QRectF, color: int) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(hue_color(color)))
    painter.drawRoundedRect(box, _GAP, _GAP)
    painter.setPen(ink_on(hue_color(color)))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(color + 1))
