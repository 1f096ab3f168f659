"""The runs and their scoreboard on one surface, as the window shows them. Exports paint this."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from coloring_ants.gui.canvas.look import Look
from coloring_ants.gui.canvas.picture import GAP, paint_picture
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.scoreboard.painting import paint_scoreboard, scoreboard_width


def paint_poster(painter: QPainter, bounds: QRectF, scenes: Sequence[Scene], look: Look) -> None:
    painter.fillRect(bounds, QColor(look.theme.window))
    left = bounds.width() - scoreboard_width(bounds.width())
    paint_scoreboard(painter, bounds.adjusted(left, 0, 0, 0), scenes, look)
    width = (left + GAP) / len(scenes)
    for side, scene in enumerate(scenes):
        place = QRectF(bounds.left() + side * width, bounds.top(), width - GAP, bounds.height())
        paint_picture(painter, place, scene, look)
