"""The vertices' names. They are painted after every ring, and never over one another."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor

from coloring_ants.gui.acting.vocabulary import short_name
from coloring_ants.gui.canvas.stage import CENTERED, Stage, set_text_size
from coloring_ants.gui.common.theme import faded

_LONGEST_NAME, _LONGEST_LISTED = 18, 60


def paint_names(stage: Stage) -> None:
    if stage.look.names and stage.labeled:
        stage.cached("names", _paint_listed if stage.placement.name_room else _paint_scattered)


def _paint_listed(stage: Stage) -> None:
    painter, scale = stage.painter, stage.projection.scale
    set_text_size(painter, min(1.1 * stage.look.text_size, 0.7 * stage.placement.spacing * scale))
    painter.setPen(QColor(stage.theme.text))
    indent = 1.3 * stage.radius + 3
    room = stage.placement.name_room * scale - indent
    for vertex in stage.visible.tolist():
        name = short_name(stage.scene.graph, vertex, _LONGEST_LISTED)
        name = painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, int(room))
        x, y = stage.points[vertex]
        painter.drawText(QRectF(x + indent, y - 20, room, 40), Qt.AlignmentFlag.AlignVCenter, name)


def _paint_scattered(stage: Stage) -> None:
    painter, theme = stage.painter, stage.theme
    on_land = stage.placement.is_map
    size = min(0.9 * stage.look.text_size, max(10, 0.95 * stage.radius))
    crowded = stage.placement.spacing * stage.projection.scale < 2 * stage.radius + 1.1 * size
    if crowded and stage.placement.rooms is None:
        return
    set_text_size(painter, size)
    painter.setPen(Qt.PenStyle.NoPen)
    # A backing keeps a name readable over paint, and where lines cross it.
    painter.setBrush(faded(theme.canvas, 0.75))
    boxes = name_boxes(stage, size)
    for _, box in boxes:
        painter.drawRoundedRect(box, 3, 3)
    painter.setPen(QColor(theme.text if on_land else theme.muted))
    for name, box in boxes:
        painter.drawText(box, CENTERED, name)


def _at_home(stage: Stage, vertex: int, box: QRectF) -> bool:
    """On a real map, a name in the next region would be taken for that one's."""
    if stage.placement.rooms is None:
        return True
    outlines = stage.scene.sheets.outlines(stage.placement.regions)
    return outlines.on_screen(stage.projection)[vertex].contains(box.center())


def name_boxes(stage: Stage, size: float) -> list[tuple[str, QRectF]]:
    """Each name goes to the first side of its vertex where it covers nothing; or is left out."""
    visible, advance = stage.visible, stage.painter.fontMetrics().horizontalAdvance
    rooms = stage.placement.rooms
    if rooms is not None:
        visible = visible[np.argsort(-rooms[visible], kind="stable")]
    centers, radii = stage.points[visible], stage.disc_radii[visible, None]
    taken = np.vstack((np.hstack((centers - radii, centers + radii)), np.zeros((len(visible), 4))))
    placed, height = [], size + 2
    for slot, (vertex, (x, y)) in enumerate(zip(visible.tolist(), centers.tolist(), strict=True)):
        name = short_name(stage.scene.graph, vertex, _LONGEST_NAME)
        width, gap = advance(name) + 6, 1.15 * float(radii[slot, 0]) + 2
        # A name that would hide its region waits until the user zooms in.
        if rooms is not None and rooms[vertex] * stage.projection.scale < max(
            1.3 * size, width / 4
        ):
            continue
        for left, top in (
            (x - width / 2, y + gap),
            (x - width / 2, y - gap - height),
            (x + gap, y - height / 2),
            (x - gap - width, y - height / 2),
        ):
            box = QRectF(left, top, width, height)
            apart = (taken[:, :2] >= (box.right(), box.bottom())) | (taken[:, 2:] <= (left, top))
            if (
                apart.any(axis=1).all()
                and stage.area.contains(box)
                and _at_home(stage, vertex, box)
            ):
                taken[len(visible) + slot] = left, top, box.right(), box.bottom()
                placed.append((name, box))
                break
    return placed
