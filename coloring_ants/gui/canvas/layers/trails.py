"""An algorithm's memory: lines between vertices, halos around them, and a heat map."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor

from coloring_ants.gui.canvas.hues import hue_color
from coloring_ants.gui.canvas.memory import Memory
from coloring_ants.gui.canvas.stage import (
    CENTERED,
    Stage,
    groups,
    heat_image,
    set_text_size,
    trail_colors,
)
from coloring_ants.gui.common.theme import faded
from coloring_ants.support.arrays import Array

_LEVELS = 12
_ROWS = "A row a vertex"


def paint_trails(stage: Stage, memory: Memory) -> None:
    if memory.trail.shape in ("pairs", "links"):
        _paint_lines(stage, memory)
    elif not (memory.blank or memory.merging):
        _paint_halos(stage, memory)


def _levels(strengths: Array) -> Array:
    return np.rint(strengths * _LEVELS).astype(np.int64)


def _paint_lines(stage: Stage, memory: Memory) -> None:
    ends, strengths, _ = memory.lines(stage.look.threshold)
    opacity = float(np.clip(12 / np.sqrt(len(ends) + 1), 0.3, 1))
    for level, members in groups(_levels(strengths), np.arange(len(ends))):
        strength = level / _LEVELS
        color = faded(
            trail_colors(stage.theme)[int(255 * strength)], opacity * (0.6 + strength / 2)
        )
        stage.lines(ends[members], color, 1 + 1.6 * strength, among=len(ends))


def _paint_halos(stage: Stage, memory: Memory) -> None:
    """With a trail for each color, a halo has the hue of the strongest."""
    values, by_color = memory.trail.values, memory.trail.shape == "cells"
    strengths = memory.halos
    colors = values.argmax(axis=1) if by_color else np.zeros(len(values), np.int64)
    visible = stage.visible
    shown = visible[strengths[visible] >= max(stage.look.threshold, 1e-6)]
    for key, members in groups(_levels(strengths) << 32 | colors, shown):
        strength = (key >> 32) / _LEVELS
        if by_color:
            color = faded(hue_color(stage.scene.hue_of(key & 0xFFFFFFFF)), 0.2 + 0.45 * strength)
        else:
            color = faded(trail_colors(stage.theme)[int(255 * strength)], 0.8)
        stage.dots(members, color, stage.radius * (0.9 + 0.9 * strength) + 1.5)


def paint_heat_map(stage: Stage, memory: Memory, area: QRectF) -> None:
    """A row a vertex, sorted by class, and a column a color."""
    painter, scene, size = stage.painter, stage.scene, stage.look.text_size
    values = memory.trail.values[np.argsort(scene.colors, kind="stable")]
    if not values.size:
        return
    cells = area.adjusted(0, size + 14, 0, -size - 6)
    # Rows that share a pixel show their strongest, so that a lone mark is not lost.
    firsts = np.unique(np.linspace(0, len(values), max(1, int(cells.height())), False).astype(int))
    if not memory.blank:
        strengths = memory.scaled(np.maximum.reduceat(values, firsts))
        painter.drawImage(cells, heat_image(strengths, stage.look))
    width = cells.width() / values.shape[1]
    for color in range(values.shape[1]):
        chip = QRectF(cells.left() + color * width, cells.top() - 8, width, 6)
        painter.fillRect(chip, QColor(hue_color(scene.hue_of(color))))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(QColor(stage.theme.border))
    painter.drawRect(cells)
    set_text_size(painter, size * 0.9)
    painter.setPen(QColor(stage.theme.muted))
    painter.drawText(QRectF(area.left(), area.top(), area.width(), size + 4), CENTERED, "Colors")
    below = QRectF(area.left(), cells.bottom(), area.width(), size + 6)
    fits = painter.fontMetrics().horizontalAdvance(_ROWS) <= below.width()
    painter.drawText(below, CENTERED, _ROWS if fits else "Vertices")
