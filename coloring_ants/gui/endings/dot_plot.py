"""A dot for each repeated run, in a row for each side."""

import math
from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from coloring_ants.engine.replay.sides import WITHOUT_TRAIL
from coloring_ants.engine.replay.spread import Spread
from coloring_ants.gui.canvas.look import Look
from coloring_ants.gui.canvas.stage import write
from coloring_ants.gui.common.theme import faded

_ROW, _AXIS = 2.5, 1.5  # heights, in text sizes
_DOTS_HIGH = 4


def ticks_for(values: Sequence[float], whole: bool, from_zero: bool) -> list[float]:
    """Round numbers that take in all the values."""
    low = 0 if from_zero else max(0, min(values, default=0) - 1)
    high = max(values, default=0) + (not from_zero)
    rough = max((high - low) / 5, 1 if whole else 1e-4)
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * each for each in (1, 2, 5, 10) if power * each >= rough)
    first = math.floor(low / step)
    return [step * each for each in range(first, max(first + 1, math.ceil(high / step)) + 1)]


class DotPlot(QWidget):
    """Runs that missed stand apart at the right, as crosses."""

    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look
        self.spread: Spread | None = None
        self._names: Sequence[str] = ()
        self._size = 14.0
        self.setAccessibleName("Dot plot of the repeated runs")

    def show_spread(self, spread: Spread, names: Sequence[str], size: float) -> None:
        self.spread, self._names, self._size = spread, names, size
        self.setFixedHeight(round(size * (_ROW * len(names) + _AXIS)))
        self.setAccessibleDescription(" ".join(spread.sentences))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.spread is not None:
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._paint(painter, self.spread)

    def _paint(self, painter: QPainter, spread: Spread) -> None:
        theme, size = self._look.theme, self._size
        height, bottom = _ROW * size, _ROW * size * len(spread.rows)
        names = min(12.5 * size, 0.3 * self.width())
        values = [value for row in spread.rows for value in row if value is not None]
        missed = any(None in row for row in spread.rows)
        left, right = names + 1.5 * size, self.width() - size * (8 if missed else 2)
        ticks = ticks_for(values, spread.whole, spread.from_zero)
        scale = (right - left) / (ticks[-1] - ticks[0])

        def note(x: float, width: float, text: str, centered: bool = True) -> None:
            box = QRectF(x - centered * width / 2, bottom, width, _AXIS * size)
            write(painter, box, text, 0.9 * size, theme.text, centered=centered)

        note(0, names, spread.title, centered=False)
        for tick in ticks if values else ():
            x = left + (tick - ticks[0]) * scale
            painter.setPen(QColor(theme.border))
            painter.drawLine(QLineF(x, 0, x, bottom))
            note(x, 5 * size, f"{tick:,}" if spread.whole else f"{tick:g}")
        apart = self.width() - 2.8 * size
        if missed:
            note(apart, 5.6 * size, "Not solved")
        for side, (name, row) in enumerate(zip(self._names, spread.rows, strict=True)):
            ink = theme.muted if name == WITHOUT_TRAIL else (theme.trail, theme.good)[side]
            top = side * height
            write(painter, QRectF(0, top, names, height), name, size, ink, bold=True)
            painter.fillRect(QRectF(names, top + 1, self.width(), height - 2), faded(ink, 0.08))
            across = (height - 4) / _DOTS_HIGH
            places = [left + (value - ticks[0]) * scale for value in row if value is not None]
            roomy = spread.whole and scale > 6 * across
            painter.setPen(QColor(theme.field))
            painter.setBrush(QColor(ink))
            for point in _piled(places, top + height / 2, across, roomy):
                painter.drawEllipse(point, 0.56 * across, 0.56 * across)
            painter.setPen(QPen(QColor(ink), size / 9, c=Qt.PenCapStyle.RoundCap))
            for point in _piled([apart] * row.count(None), top + height / 2, across, True):
                for arm in QPointF(0.3, 0.3) * across, QPointF(0.3, -0.3) * across:
                    painter.drawLine(point - arm, point + arm)


def _piled(places: Sequence[float], middle: float, across: float, roomy: bool) -> list[QPointF]:
    """Dots that would hide each other pile up. Only where it is roomy do piles grow sideways."""
    piles = defaultdict(list)
    for x in sorted(places):
        piles[round(x / across)].append(x)
    points = []
    for pile in piles.values():
        columns = math.ceil(len(pile) / _DOTS_HIGH) if roomy else 1
        high = math.ceil(len(pile) / columns)
        step = across * min(1, (_DOTS_HIGH - 1) / max(1, high - 1))
        for index, x in enumerate(pile):
            column, level = divmod(index, high)
            shift = (column - (columns - 1) / 2) * across
            points.append(QPointF(x + shift, middle + (level - (high - 1) / 2) * step))
    return points
