"""Ants, drawn as they walk their last steps."""

import math
from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from coloring_ants.algorithms.visuals import Ants
from coloring_ants.gui.canvas.hues import hue_color
from coloring_ants.gui.canvas.stage import Stage, polygon
from coloring_ants.gui.common.theme import Theme, faded
from coloring_ants.support.arrays import Array

_STEPS_SHOWN = 2
_MOST_ANTS = 300
_MOST_DETAILED = 40
_MOST_CROWD_ARCS = 2500


def paint_steps(stage: Stage, ants: Ants) -> None:
    paths = ants.paths[:_MOST_ANTS, -_STEPS_SHOWN - 1 :]
    steps = np.column_stack((paths[:, :-1].ravel(), paths[:, 1:].ravel()))
    steps = steps[steps.min(axis=1, initial=0) >= 0]
    if len(steps) > 2 * _MOST_DETAILED:
        stage.lines(steps, faded(stage.theme.ant, 0.18))
        return
    stage.painter.setPen(QPen(faded(stage.theme.ant, 0.45), 1.5, Qt.PenStyle.DotLine))
    for step in steps:
        stage.painter.drawPolyline(polygon(stage.points[step]))


def paint_ants(stage: Stage, ants: Ants) -> None:
    if ants.crowd is not None and stage.look.mode == "colors":
        _paint_crowd(stage, ants.crowd)
    size = round(float(np.clip(stage.radius * 1.15, 7, 17)))
    for ant, path in enumerate(ants.paths[:_MOST_ANTS, -_STEPS_SHOWN - 1 :]):
        if path[-1] < 0:
            continue
        place, heading = _pose(stage.points[path[path >= 0]], stage.scene.walked, ant)
        # It stops at the rim, so that the vertex's number stays in sight.
        place = place - heading * (stage.radius + 0.75 * size) * stage.scene.walked
        own = None if ants.colors is None else hue_color(stage.scene.hue_of(int(ants.colors[ant])))
        angle = math.degrees(math.atan2(heading[1], heading[0]))
        # In steps of 10°, so that few images of it are needed.
        stage.stamp(place[None], 1.2 * size, paint_ant, stage.theme, round(angle, -1), size, own)


def paint_ant(
    painter: QPainter, theme: Theme, angle: float, size: float, color: str | None
) -> None:
    """An ant at the painter's origin."""
    body, limbs = _shape()
    painter.save()
    painter.rotate(angle)
    painter.scale(size, size)
    painter.strokePath(limbs, QPen(QColor(theme.ant), 0.085))
    painter.setPen(QPen(QColor(theme.ant if color else theme.canvas), 0.06))
    painter.setBrush(QColor(color or theme.ant))
    painter.drawPath(body)
    painter.restore()


def _pose(stops: Array, walked: float, ant: int) -> tuple[Array, Array]:
    """Where an ant is along its stops, and the unit vector that it faces."""
    resting = np.array([math.cos(2.4 * ant), math.sin(2.4 * ant)])
    if len(stops) == 1:
        return stops[0], resting
    leg = min(int(walked * (len(stops) - 1)), len(stops) - 2)
    step = stops[leg + 1] - stops[leg]
    length = math.hypot(*step)
    place = stops[leg] + step * (walked * (len(stops) - 1) - leg)
    return place, step / length if length else resting


def _paint_crowd(stage: Stage, crowd: Array) -> None:
    """A ring around each vertex, shared out among the colors of its ants."""
    visible, radius = stage.visible, stage.radius + 3.5
    if stage.radius < 5 or np.count_nonzero(crowd[visible]) > _MOST_CROWD_ARCS:
        return
    for vertex in visible.tolist():
        x, y = stage.points[vertex]
        box = QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
        turns = np.cumsum([0, *crowd[vertex]]) * 5760 // max(1, crowd[vertex].sum())
        for color in np.flatnonzero(crowd[vertex]).tolist():
            pen = QPen(QColor(hue_color(stage.scene.hue_of(color))), 3)
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            stage.painter.setPen(pen)
            stage.painter.drawArc(box, int(turns[color]), int(turns[color + 1] - turns[color]))


@cache
def _shape() -> tuple[QPainterPath, QPainterPath]:
    """An ant two units long that faces along x: its body, and its legs and feelers."""
    body, limbs = QPainterPath(), QPainterPath()
    body.setFillRule(Qt.FillRule.WindingFill)
    for x, length, width in (-0.55, 0.45, 0.31), (0.08, 0.25, 0.17), (0.53, 0.24, 0.22):
        body.addEllipse(QPointF(x, 0), length, width)
    for side in -1, 1:
        for root, knee, foot in (
            (0.15, (0.35, 0.4), (0.6, 0.58)),
            (0.08, (0.05, 0.45), (-0.1, 0.75)),
            (0.0, (-0.3, 0.45), (-0.72, 0.66)),
            (0.62, (0.85, 0.17), (1.05, 0.36)),
        ):
            limbs.moveTo(root, 0)
            limbs.lineTo(knee[0], side * knee[1])
            limbs.lineTo(foot[0], side * foot[1])
    return body, limbs
