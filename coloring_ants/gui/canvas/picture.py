"""Puts the layers together, on a widget or on any other surface."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from coloring_ants.graph.goals import SPREAD
from coloring_ants.graph.problems.kinds import colors_edges, users_graph
from coloring_ants.gui.acting.beats import Kind
from coloring_ants.gui.canvas import matrix_view
from coloring_ants.gui.canvas.columns import Columns
from coloring_ants.gui.canvas.layers import (
    ants,
    board,
    candidates,
    ground,
    headings,
    legend,
    merges,
    names,
    notes,
    problems,
    trails,
    vertices,
)
from coloring_ants.gui.canvas.layers.edges import paint_edges_now
from coloring_ants.gui.canvas.look import Look, Projection
from coloring_ants.gui.canvas.miniature import paint_miniatures
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.canvas.stage import SMALLEST_LABELED, Stage

_LARGEST_LEGEND_TEXT = 15
_EDGE_REACH = 5  # pixels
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
        if distances[nearest] <= self.radius + 3:
            return nearest
        if (joints := self.scene.placement.joints) is None:
            return None
        ends, edges = self.projection.to_screen(joints), users_graph(self.scene.graph).edges
        nearest, distance = problems.edge_near(ends, edges, place.x(), place.y())
        return nearest if distance <= _EDGE_REACH else None

    def color_at(self, place: QPointF) -> int | None:
        return next((color for color, box in self.chips if box.contains(place)), None)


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
    small = replace(look, text_size=min(look.text_size, _LARGEST_LEGEND_TEXT))
    keys = legend.legend_keys(scene, small) if look.legend else []
    boxes = legend.lay_out(painter, keys, small, bounds.width())
    least = 1.8 * small.text_size * legend.rows_for(small, bounds.width()) * look.legend
    area = bounds.adjusted(0, 0, 0, -round(max(least, boxes[-1].bottom() if boxes else 0)) - 2)
    boxes = [box.translated(area.bottomLeft()) for box in boxes]
    legend.paint_legend(painter, keys, boxes, small)
    area = notes.paint_title(painter, notes.paint_caption(painter, area, scene, look), scene, look)
    whole = area

    memory = scene.memory if look.mode == "trails" else None
    heat_map = None
    if memory and memory.trail.shape == "cells":
        share = 0.5 if memory.merging else 0.4 if look.view == "matrix" else 0.17
        width = round(area.width() * share)
        heat_map = QRectF(area.right() - width, area.top() + 6, width - 12, area.height() - 8)
        area = area.adjusted(0, 0, -width, 0)
    stage = _stage(painter, area, scene, look)
    if memory and heat_map and memory.merging:
        merges.paint_merge_table(stage, heat_map)
    elif memory and heat_map:
        trails.paint_heat_map(stage, memory, heat_map)
    painter.setClipRect(area)
    covered = min(1.0, 6 * scene.pose.progress) if scene.pose.kind == Kind.COMPARE else 0
    if covered < 1 and look.view == "matrix":
        matrix_view.paint_matrix(stage)
    elif covered < 1:
        _paint_graph(stage, paint_edges)
    if covered:
        painter.setOpacity(covered)
        painter.fillRect(whole, QColor(look.theme.canvas))
        size = min(max(20, 1.2 * look.text_size), whole.width() / 28)
        paint_miniatures(painter, whole.adjusted(8, 4, -8, 0), scene, look, size, large=True)
    else:
        notes.paint_card(stage)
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
    if isinstance(placement, Columns) and placement.named and scene.pose.goal == SPREAD:
        radius = min(0.3 * room, SMALLEST_LABELED - 0.1)  # the heading has the period's number
    elif placement.name_room:
        radius = min(0.42 * room, 1.1 * look.text_size)
    elif placement.rooms is not None:
        # Discs shrink to fit a real map's small regions, so the large ones can keep their numbers.
        radius = max(min(radius, 0.15 * room), min(SMALLEST_LABELED, 0.5 * look.text_size))
    elif placement.is_map:
        radius = min(radius, max(0.15 * room, SMALLEST_LABELED))
    if placement.joints is not None:
        radius = min(radius, 0.7 * look.text_size, max(1.5, 0.3 * room))
    points = projection.to_screen(scene.points)
    return Stage(painter, scene, look, area, projection, points, radius, scene.pose, placement)


def _paint_graph(stage: Stage, paint_edges: Callable[[Stage], None]) -> None:
    pose, look = stage.pose, stage.look
    puzzle = board.is_shown(stage.scene, look)
    trail = pose.trail if trails.trails_shown(pose, look) and not puzzle else None
    columns = stage.placement if isinstance(stage.placement, Columns) else None
    if columns:
        headings.paint_columns(stage, columns)
    elif not puzzle:
        ground.paint_ground(stage)
    jointed = stage.placement.joints is not None
    if jointed:
        vertices.paint_edges_in_color(stage)
    # A puzzle's grid says which cells are joined.
    if look.edges and not puzzle and not colors_edges(stage.scene.graph):
        lines = trail is not None and trail.after.shape in ("pairs", "links")
        faint = lines or stage.placement.name_room
        stage.painter.setOpacity(0.3 if faint else 0.6 if look.view == "classes" else 1)
        paint_edges(stage)
        stage.painter.setOpacity(1)
    layers = [vertices.paint_puzzle if puzzle else vertices.paint_vertices]
    if look.clique:
        layers.insert(0, board.paint_proof if puzzle else notes.paint_proof)
    if trail:
        layers.insert(0, partial(trails.paint_trails, change=trail))
    if pose.reason and not puzzle:
        layers.insert(-1, partial(candidates.paint_pulls, reason=pose.reason))
    if not (puzzle and stage.mode == "colors"):
        # In a tight cluster the vertices would hide the conflicts between them.
        tight = look.view == "classes" and stage.radius < SMALLEST_LABELED
        layers.insert(len(layers) if tight else -1, ground.paint_conflicts)
    if pose.walkers is not None and pose.walkers.crowd is not None and stage.mode == "colors":
        layers.append(partial(ants.paint_crowd, crowd=pose.walkers.crowd))
    if pose.reason:
        layers.append(partial(candidates.paint_rings, reason=pose.reason))
    if columns:
        layers.append(partial(headings.paint_entries, columns=columns))
    elif not puzzle:
        layers.append(problems.paint_joints if jointed else names.paint_names)
    if pose.walkers is not None:
        layers.append(partial(ants.paint_ants, walkers=pose.walkers))
    if pose.reason:
        layers.append(partial(candidates.paint_chances, reason=pose.reason))
    for paint in layers:
        paint(stage)
