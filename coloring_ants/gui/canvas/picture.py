"""Puts the layers together, on a widget or on any other surface."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from coloring_ants.gui.canvas import matrix_view
from coloring_ants.gui.canvas.layers import ants as ant_layer
from coloring_ants.gui.canvas.layers import board as board_layer
from coloring_ants.gui.canvas.layers import legend
from coloring_ants.gui.canvas.layers import merges as merge_layer
from coloring_ants.gui.canvas.layers import notes as notes_layer
from coloring_ants.gui.canvas.layers import trails as trail_layer
from coloring_ants.gui.canvas.layers import vertices as vertex_layer
from coloring_ants.gui.canvas.layers.edges import paint_edges_now
from coloring_ants.gui.canvas.look import Look, Projection
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.canvas.stage import Stage

GAP = 3  # between the two sides of a comparison


@dataclass(frozen=True)
class Painted:
    """Where things were put, for finding what is under the mouse."""

    scene: Scene
    view: str
    area: QRectF
    projection: Projection
    radius: float
    chips: list[tuple[int, QRectF]]

    def vertex_at(self, place: QPointF) -> int | None:
        if not self.area.contains(place) or not self.scene.graph.vertex_count:
            return None
        if self.view == "matrix":
            return matrix_view.vertex_in_row(self.scene, self.projection, place.x(), place.y())
        offsets = self.projection.to_screen(self.scene.points) - (place.x(), place.y())
        distances = np.hypot(*offsets.T)
        nearest = int(distances.argmin())
        return nearest if distances[nearest] <= self.radius + 3 else None

    def color_at(self, place: QPointF) -> int | None:
        return next((color for color, box in self.chips if box.contains(place)), None)


def paint_scenes(painter: QPainter, bounds: QRectF, scenes: Sequence[Scene], look: Look) -> None:
    """Side by side, as the viewer shows them."""
    painter.fillRect(bounds, QColor(look.theme.window))
    width = (bounds.width() + GAP) / len(scenes)
    for side, scene in enumerate(scenes):
        place = QRectF(bounds.left() + side * width, bounds.top(), width - GAP, bounds.height())
        paint_picture(painter, place, scene, look)


def paint_picture(
    painter: QPainter,
    bounds: QRectF,
    scene: Scene,
    look: Look,
    paint_edges: Callable[[Stage], None] = paint_edges_now,
) -> Painted:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.fillRect(bounds, QColor(look.theme.canvas))
    keys = legend.legend_keys(scene, look) if look.legend else []
    boxes = legend.lay_out(painter, keys, look, bounds.width())
    area = bounds.adjusted(0, 0, 0, -round(boxes[-1].bottom() + 4) if boxes else 0)
    boxes = [box.translated(area.bottomLeft()) for box in boxes]
    legend.paint_legend(painter, keys, boxes, look)

    area = notes_layer.paint_caption(painter, area, scene.caption, look)
    memory = scene.memory if look.mode == "trails" else None
    heat_map = None
    if memory and memory.trail.shape == "cells":
        share = 0.5 if memory.merging else 0.4 if look.view == "matrix" else 0.17
        width = round(area.width() * share)
        heat_map = QRectF(area.right() - width, area.top() + 6, width - 12, area.height() - 8)
        area = area.adjusted(0, 0, -width, 0)
    stage = _stage(painter, area, scene, look)
    if memory and heat_map and memory.merging:
        merge_layer.paint_merge_table(stage, heat_map)
    elif memory and heat_map:
        trail_layer.paint_heat_map(stage, memory, heat_map)
    painter.setClipRect(area)
    if look.view == "matrix":
        matrix_view.paint_matrix(stage)
    else:
        _paint_graph(stage, paint_edges)
    notes_layer.paint_card(stage)
    painter.restore()
    chips = [
        (key.color, box) for key, box in zip(keys, boxes, strict=True) if key.color is not None
    ]
    return Painted(scene, look.view, area, stage.projection, stage.radius, chips)


def _stage(painter: QPainter, area: QRectF, scene: Scene, look: Look) -> Stage:
    placement, matrix = scene.placement, look.view == "matrix"
    framed = matrix or placement.regions or placement.clusters
    margin = min(14 if framed else 2.6 * look.text_size, area.height() / 8)
    inner = area.adjusted(margin, margin, -margin, -margin + (8 if framed else 0))
    projection = look.camera.projection(inner, (1, 1) if matrix else placement.extent)
    room = placement.spacing * projection.scale
    share = 0.42 if room < 16 else max(6.7 / room, 0.27)
    radius = float(
        np.clip(share * room, 1.5 if len(scene.points) > 2000 else 2.6, 1.25 * look.text_size)
    )
    return Stage(painter, scene, look, area, projection, projection.to_screen(scene.points), radius)


def _paint_graph(stage: Stage, paint_edges: Callable[[Stage], None]) -> None:
    scene, look, trails = stage.scene, stage.look, stage.look.mode == "trails"
    puzzle = board_layer.is_shown(scene, look)
    if not puzzle:
        vertex_layer.paint_ground(stage)
    # A puzzle's grid says which cells are joined.
    if look.edges and not puzzle:
        stage.painter.setOpacity(0.35 if trails else 0.6 if look.view == "classes" else 1)
        paint_edges(stage)
        stage.painter.setOpacity(1)
    if trails and scene.memory:
        trail_layer.paint_trails(stage, scene.memory)
    if scene.ants and not puzzle:
        ant_layer.paint_steps(stage, scene.ants)
    if look.clique:
        notes_layer.paint_clique(stage)
    layers = [vertex_layer.paint_puzzle if puzzle else vertex_layer.paint_vertices]
    if not trails and not (puzzle and look.mode == "colors"):
        # In a tight cluster the vertices would hide the conflicts between them.
        tight = look.view == "classes" and stage.radius < vertex_layer.SMALLEST_LABELED
        layers.insert(tight, vertex_layer.paint_conflicts)
    for paint in layers:
        paint(stage)
    if scene.decision:
        notes_layer.paint_decision(stage, scene.decision)
    if scene.ants:
        ant_layer.paint_ants(stage, scene.ants)
