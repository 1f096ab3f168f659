"""The colors to paint with: a chip for each number key, and a field for the rest."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QHBoxLayout, QSpinBox, QToolButton, QWidget

from coloring_ants.graph.formats.drawing import MOST_HAND_COLORS
from coloring_ants.gui.canvas.hues import hue_color
from coloring_ants.gui.canvas.stage import ink_on, set_text_size

KEYED_COLORS = 9


class Palette(QWidget):
    """The row of colors to paint with."""

    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        self.chips = [QToolButton() for _ in range(KEYED_COLORS + 1)]
        self.other = QSpinBox(minimum=KEYED_COLORS + 1, maximum=MOST_HAND_COLORS)
        self.other.setAccessibleName("The last chip's color")
        self.other.setToolTip("The last chip's color")
        self.other.setKeyboardTracking(False)
        for index, chip in enumerate(self.chips):
            chip.setCheckable(True)
            chip.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            chip.setIconSize(QSize(22, 22))
            chip.setStyleSheet("padding: 2px 1px")
            chip.clicked.connect(lambda _, index=index: self.chosen.emit(self._color(index)))
            row.addWidget(chip)
        row.addSpacing(4)
        row.addWidget(self.other)
        self.other.valueChanged.connect(lambda number: self.chosen.emit(number - 1))
        self.mark(None)

    def mark(self, color: int | None) -> None:
        for index, chip in enumerate(self.chips):
            own = self._color(index)
            chip.setChecked(own == color)
            chip.setIcon(_chip(own))
            chip.setToolTip(f"Color {own + 1}")
            chip.setAccessibleName(chip.toolTip())

    def _color(self, index: int) -> int:
        return index if index < KEYED_COLORS else self.other.value() - 1


def _chip(color: int) -> QIcon:
    pixmap = QPixmap(66, 66)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(hue_color(color)))
        painter.drawEllipse(pixmap.rect())
        set_text_size(painter, 38 if color < 99 else 28, bold=True)
        painter.setPen(ink_on(hue_color(color)))
        painter.drawText(pixmap.rect(), Qt.AlignmentFlag.AlignCenter, str(color + 1))
    return QIcon(pixmap)
