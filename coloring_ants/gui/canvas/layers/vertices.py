"""The vertices with their numbers and names, the ground under them, and their conflicts."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen, Qt

from coloring_ants.gui.canvas.hues import hue_color
from coloring_ants.gui.canvas.layers import board as board_layer
from coloring_ants.gui.canvas.stage import CENTERED, Stage, groups, ink_on, polygon, set_text_size
from coloring_ants.gui.common.theme import faded
from coloring_ants.support.arrays import Array

MOST_CONFLICT_LINES = 4000
_MOST_LABELS = 400
_MOST_REGIONS = 1500
SMALLEST_LABELED = 6.5
_LONGEST_NAME = 16


def category_size(category: int) -> float:
    """A conflict category's radius, as a share of the usual one."""
    return 0.55 if category == 0 else 0.9 + 0.1 * category


def paint_ground(stage: Stage) -> None:
    """A map's countries, a board's squares, or the discs of the clusters."""
    painter, scene, theme, placement = (
        stage.painter,
        stage.scene,
        stage.theme,
        stage.scene.placement,
    )
    painter.setPen(QPen(QColor(theme.border), 1))
    strength = 0.3 if theme.name == "dark" else 0.26
    for vertex, region in enumerate(placement.regions[:_MOST_REGIONS]):
        fill = faded(theme.edge, 0.06)
        if stage.look.mode == "colors" and scene.hues[vertex] >= 0:
            fill = faded(hue_color(scene.hues[vertex]), strength)
        elif stage.look.mode == "conflicts" and scene.conflicts[vertex]:
            fill = faded(theme.conflict_ramp[scene.categories[vertex]], strength)
        painter.setBrush(fill)
        painter.drawPolygon(polygon(stage.projection.to_screen(region)))
    radius = placement.cluster_radius * stage.projection.scale
    for hue, center in placement.clusters.items():
        color = hue_color(hue) if hue >= 0 else theme.muted
        style = Qt.PenStyle.SolidLine if hue >= 0 else Qt.PenStyle.DashLine
        painter.setPen(QPen(faded(color, 0.8), 1, style))
        painter.setBrush(faded(color, 0.13 if hue >= 0 else 0))
        painter.drawEllipse(QPointF(*stage.projection.to_screen(center)), radius, radius)


def paint_conflicts(stage: Stage) -> None:
    edges = stage.scene.conflict_edges
    drawn = edges[:: 1 + len(edges) // (MOST_CONFLICT_LINES + 1)]
    opacity = float(np.clip(12 / np.sqrt(len(drawn) + 1), 0.3, 1))
    width = float(np.clip(stage.radius / 3.5, 1.5, 3.5))
    stage.lines(drawn, faded(stage.theme.conflict, opacity), width)


def paint_vertices(stage: Stage) -> None:
    visible, lit = stage.visible, _lit(stage)
    if lit is None:
        _paint_discs(stage, visible)
        return
    stage.painter.setOpacity(0.22)
    _paint_discs(stage, visible[~lit[visible]])
    stage.painter.setOpacity(1)
    vertex = stage.look.lit_vertex
    if vertex is not None:
        neighbors = stage.scene.graph.neighbors(vertex)
        spokes = np.column_stack((np.full_like(neighbors, vertex), neighbors))
        stage.lines(spokes, faded(stage.theme.text, 0.8 if len(spokes) < 60 else 0.25), 1.6)
        stage.dots(neighbors, stage.theme.text, stage.radius + 2)
        stage.dots(neighbors, stage.theme.canvas, stage.radius + 0.8)
        stage.ring(stage.points[vertex], stage.theme.accent, stage.radius + 5, 3)
    _paint_discs(stage, visible[lit[visible]])


def paint_puzzle(stage: Stage) -> None:
    visible, lit = stage.visible, _lit(stage)
    if lit is not None:
        stage.painter.setOpacity(0.25)
        board_layer.paint_cells(stage, visible[~lit[visible]])
        stage.painter.setOpacity(1)
    board_layer.paint_cells(stage, visible if lit is None else visible[lit[visible]])
    board_layer.paint_boxes(stage)
    _paint_frames(stage, visible[stage.scene.limited[visible]])
    if (vertex := stage.look.lit_vertex) is not None:
        stage.ring(stage.points[vertex], stage.theme.accent, stage.radius + 5, 3)


def paint_frame(painter: QPainter, ink: str, half: float, limited: bool) -> None:
    """The mark of a given color; dashed, of a list of allowed ones."""
    style = Qt.PenStyle.DotLine if limited else Qt.PenStyle.SolidLine
    painter.setPen(QPen(QColor(ink), 1.4 if half > 6 else 1, style))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(QRectF(-half, -half, 2 * half, 2 * half), half / 4, half / 4)


def _paint_frames(stage: Stage, vertices: Array) -> None:
    half = round(1.15 * stage.radius + 1, 1)
    for limited, marked in (False, stage.scene.fixed >= 0), (True, stage.scene.limited):
        if len(places := stage.points[vertices[marked[vertices]]]):
            stage.stamp(places, half + 2, paint_frame, stage.theme.text, half, limited)


def _lit(stage: Stage) -> Array | None:
    """Hovering lights a class; over a vertex, its neighbors too."""
    scene, vertex, color = stage.scene, stage.look.lit_vertex, stage.look.lit_color
    if vertex is None:
        return None if color is None else scene.colors == color
    lit = (scene.colors == scene.colors[vertex]) & (scene.colors >= 0)
    lit[scene.graph.neighbors(vertex)] = lit[vertex] = True
    return lit


def _paint_discs(stage: Stage, vertices: Array) -> None:
    scene, theme, mode = stage.scene, stage.theme, stage.look.mode
    labeled = stage.radius >= SMALLEST_LABELED and len(stage.visible) <= _MOST_LABELS
    hollow, filled = vertices[scene.colors[vertices] < 0], vertices[scene.colors[vertices] >= 0]
    stage.discs(hollow, theme.canvas, theme.muted, stage.radius * 0.8, 1.3)
    for key, members in groups(scene.categories if mode == "conflicts" else scene.hues, filled):
        if mode == "conflicts":
            fill, radius = theme.conflict_ramp[key], stage.radius * category_size(key)
        else:
            fill, radius = hue_color(key), stage.radius * (0.7 if mode == "trails" else 1)
        stage.discs(
            members, fill, QColor(fill).darker(190).name() if radius > 2.5 else fill, radius
        )
        if labeled and (mode == "colors" or (mode == "conflicts" and key)):
            numbers = scene.conflicts[members] if mode == "conflicts" else scene.colors[members] + 1
            _paint_numbers(stage, members, numbers, ink_on(fill), radius)
    _paint_frames(stage, vertices)
    if labeled and len(waiting := hollow[scene.fixed[hollow] >= 0]):
        _paint_numbers(stage, waiting, scene.fixed[waiting] + 1, QColor(theme.text), stage.radius)
    if labeled and stage.look.names:
        _paint_names(stage, vertices)


def _paint_numbers(
    stage: Stage, members: Array, numbers: Array, ink: QColor, radius: float
) -> None:
    set_text_size(stage.painter, radius * (1.25 if numbers.max() < 100 else 0.9), bold=True)
    stage.painter.setPen(ink)
    for (x, y), number in zip(stage.points[members].tolist(), numbers.tolist(), strict=True):
        stage.painter.drawText(QRectF(x - 20, y - 20, 40, 40), CENTERED, str(number))


def _paint_names(stage: Stage, vertices: Array) -> None:
    """Names go beside their vertices, where there is room for them."""
    painter, size = stage.painter, min(stage.look.text_size * 0.85, max(10, 0.85 * stage.radius))
    if stage.scene.placement.spacing * stage.projection.scale < 2 * stage.radius + 1.25 * size:
        return
    set_text_size(painter, size)
    painter.setPen(QColor(stage.theme.muted))
    # A backing keeps a name readable where many lines cross it.
    backing = faded(stage.theme.canvas, 0 if stage.scene.graph.edge_count < 200 else 0.75)
    for vertex in vertices.tolist():
        name = " ".join(str(stage.scene.graph.labels[vertex]).split())
        name = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
        x, y = stage.points[vertex]
        width = painter.fontMetrics().horizontalAdvance(name) + 2
        framed = stage.scene.fixed[vertex] >= 0 or stage.scene.limited[vertex]
        box = QRectF(x - width / 2, y + stage.radius * (1.3 if framed else 1) + 1, width, size)
        painter.fillRect(box, backing)
        painter.drawText(box, CENTERED, name)
