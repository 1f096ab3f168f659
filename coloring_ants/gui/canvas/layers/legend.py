"""The legend under the picture: a row of keys that wraps when it must."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from coloring_ants.gui.canvas.hues import hue_color
from coloring_ants.gui.canvas.layers import board as board_layer
from coloring_ants.gui.canvas.layers.ants import paint_ant
from coloring_ants.gui.canvas.layers.vertices import MOST_CONFLICT_LINES, category_size, paint_frame
from coloring_ants.gui.canvas.look import Look
from coloring_ants.gui.canvas.scene import CATEGORY_FLOORS, Scene
from coloring_ants.gui.canvas.stage import CENTERED, heat_image, ink_on, set_text_size

_MOST_CHIPS = 14
_SHAPES = {"pairs": "Lines", "links": "Lines", "cells": "Halos", "vertices": "Halos"}


@dataclass(frozen=True)
class Key:
    """One entry of the legend: a symbol, words, or both."""

    text: str = ""
    symbol: Callable[[QPainter, QRectF], None] | None = None
    width: float = 1.5  # the symbol's, in text heights
    color: int | None = None  # the class that it stands for


def legend_keys(scene: Scene, look: Look) -> list[Key]:
    keys = {"conflicts": _conflict_keys, "colors": _color_keys, "trails": _trail_keys}[look.mode]
    found, puzzle = keys(scene, look), board_layer.is_shown(scene, look)
    if look.mode != "trails":
        if np.any(scene.colors < 0) and (look.view == "matrix" or not puzzle):
            found.append(
                Key("uncolored", partial(_disc, look.theme.canvas, look.theme.muted, 0.7, ""))
            )
        many = len(scene.conflict_edges) > MOST_CONFLICT_LINES
        mark = partial(_square if look.view == "matrix" else _line, look.theme.conflict)
        found.append(Key("conflict (a sample)" if many else "conflict", mark))
        if look.view == "matrix" and look.edges:
            found.append(Key("edge", partial(_square, look.theme.edge)))
    if look.view != "matrix" and np.any(scene.fixed >= 0):
        found.append(Key("given", partial(_frame, look, False)))
    if look.view != "matrix" and np.any(scene.limited):
        found.append(Key("some colors only", partial(_frame, look, True)))
    if look.clique and len(scene.clique):
        found.append(Key(f"clique of {len(scene.clique)}", partial(_line, look.theme.good)))
    if scene.decision and len(scene.decision.candidates) and look.view != "matrix":
        found.append(Key("candidate", partial(_disc, look.theme.canvas, look.theme.accent, 1, "")))
    if scene.ants is not None and look.view != "matrix":
        ringed = scene.ants.crowd is not None and look.mode == "colors"
        found.append(
            Key("ant; ring: a vertex's ants" if ringed else "ant", partial(_ant, look), 1.8)
        )
    return found


def lay_out(painter: QPainter, keys: list[Key], look: Look, width: float) -> list[QRectF]:
    """Each key's box, from the legend's top left corner."""
    set_text_size(painter, look.text_size)
    size, metrics = look.text_size, painter.fontMetrics()
    boxes, x, y = [], float(size), 0.0
    for key in keys:
        length = key.width * size if key.symbol else 0
        length += metrics.horizontalAdvance(key.text) + size if key.text else 1
        if x + length > width and x > size:
            x, y = size, y + 1.8 * size
        boxes.append(QRectF(x, y, min(length, width - x), 1.8 * size))
        x += length
    return boxes


def paint_legend(painter: QPainter, keys: list[Key], boxes: list[QRectF], look: Look) -> None:
    for key, box in zip(keys, boxes, strict=True):
        indent = key.width * look.text_size if key.symbol else 0
        if key.symbol:
            key.symbol(painter, QRectF(box.left(), box.top(), indent, box.height()))
        if key.text:
            set_text_size(painter, look.text_size)
            painter.setPen(QColor(look.theme.muted))
            room = box.adjusted(indent + 3, 0, 0, 0)
            text = painter.fontMetrics().elidedText(
                key.text, Qt.TextElideMode.ElideRight, int(room.width())
            )
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, text)


def _conflict_keys(scene: Scene, look: Look) -> list[Key]:
    spans = itertools.pairwise(CATEGORY_FLOORS)
    names = [str(low) if high == low + 1 else f"{low}–{high - 1}" for low, high in spans]
    keys = [Key("Conflicts at a vertex:")]
    for category, name in enumerate([*names, f"{CATEGORY_FLOORS[-1]}+"]):
        fill, size = look.theme.conflict_ramp[category], category_size(category) / 1.7
        keys.append(
            Key(name, partial(_disc, fill, QColor(fill).darker(190).name(), size, ""), 0.3 + size)
        )
    return keys


def _color_keys(scene: Scene, look: Look) -> list[Key]:
    used = np.unique(scene.colors[scene.colors >= 0]).tolist()
    keys = [Key("Colors:")] if used else []
    for color in used[:_MOST_CHIPS]:
        fill = hue_color(scene.hue_of(color))
        keys.append(Key("", partial(_disc, fill, fill, 1, str(color + 1)), 1.65, color))
    if len(used) > _MOST_CHIPS:
        return [*keys, Key(f"and {len(used) - _MOST_CHIPS:,} more")]
    return [*keys, Key(" ")] if used else keys


def _trail_keys(scene: Scene, look: Look) -> list[Key]:
    memory = scene.memory
    if scene.snapshot is None:
        return [Key("No trail yet.")]
    if memory is None:
        return [Key("This method has no memory, so there is no trail to show.")]
    if memory.merging:
        return [
            Key(f"{memory.label}."),
            Key("not yet merged", partial(_square, look.theme.muted)),
        ][: 1 + bool(np.any(scene.colors < 0))]
    drawn_as = "" if look.view == "matrix" else f"{_SHAPES[memory.trail.shape]}. "
    keys = [Key(f"{drawn_as}{memory.label}:")]
    if memory.blank:
        return [*keys, Key("nothing learned yet")]
    keys += [Key("strong", partial(_ramp, look), 8)]
    if memory.trail.shape in ("pairs", "links") and look.view != "matrix":
        ends, _, passing = memory.lines(look.threshold)
        if passing > len(ends):
            keys.append(Key(f"the strongest {len(ends):,} drawn"))
    return keys


def _disc(fill: str, rim: str, size: float, text: str, painter: QPainter, box: QRectF) -> None:
    radius = size * box.height() * 0.41
    painter.setPen(QPen(QColor(rim), 1))
    painter.setBrush(QColor(fill))
    painter.drawEllipse(box.center(), radius, radius)
    if text:
        set_text_size(painter, radius * 1.2, bold=True)
        painter.setPen(ink_on(fill))
        painter.drawText(box, CENTERED, text)


def _frame(look: Look, limited: bool, painter: QPainter, box: QRectF) -> None:
    painter.translate(box.center())
    paint_frame(painter, look.theme.text, box.height() * 0.3, limited)
    painter.translate(-box.center())


def _line(color: str, painter: QPainter, box: QRectF) -> None:
    painter.setPen(QPen(QColor(color), 2.5))
    painter.drawLine(QLineF(box.left() + 1, box.center().y(), box.right() - 2, box.center().y()))


def _square(color: str, painter: QPainter, box: QRectF) -> None:
    half = QPointF(box.height(), box.height()) / 5
    painter.fillRect(QRectF(box.center() - half, box.center() + half), QColor(color))


def _ant(look: Look, painter: QPainter, box: QRectF) -> None:
    painter.translate(box.center())
    paint_ant(painter, look.theme, 0, box.width() * 0.45, None)
    painter.translate(-box.center())


def _ramp(look: Look, painter: QPainter, box: QRectF) -> None:
    set_text_size(painter, look.text_size)
    painter.setPen(QColor(look.theme.muted))
    painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, "weak")
    indent = painter.fontMetrics().horizontalAdvance("weak ")
    bar = box.adjusted(indent, box.height() * 0.3, -3, -box.height() * 0.3)
    painter.drawImage(bar, heat_image(np.linspace(0, 1, 100)[None], look))
    painter.setPen(QColor(look.theme.border))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(bar)
