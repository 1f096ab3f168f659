"""What the mouse does on the sheet, with each of the four tools."""

from dataclasses import dataclass

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent

from coloring_ants.gui.common.keys import key_name
from coloring_ants.gui.common.theme import Theme
from coloring_ants.gui.editor.document import Document, Part
from coloring_ants.gui.editor.sheet import Sheet
from coloring_ants.gui.editor.sketch import Sketch
from coloring_ants.support.arrays import Array

_DRAG_PIXELS = 5


def hints() -> dict[str, str]:
    """How each tool is used."""
    return {
        "draw": "Click to add a vertex; drag from one to add an edge. "
        "Shift+drag moves, double-click renames, right-click deletes.",
        "move": "Drag a vertex to move it, or the background to pan. The wheel zooms; F fits.",
        "erase": f"Click a vertex or an edge to delete it. {key_name('Ctrl+Z')} brings it back.",
        "paint": "Click a vertex to color it, or point at it and press 1 to 9. "
        "Right-click or 0 takes its color away.",
    }


@dataclass
class _Gesture:
    button: Qt.MouseButton
    place: QPointF  # where it began, or where panning last was
    part: Part | None
    drag: str  # what dragging does: "pan", "join" or "move"
    dragged: bool = False


class ToolSheet(Sheet):
    """A sheet on which the mouse draws, moves, erases and paints."""

    rename_asked = Signal(int)

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme)
        self.tool, self.color = "draw", 0
        self._gesture: _Gesture | None = None
        self._pointer: QPointF | None = None
        self._added = False  # by the last click
        self._naming = False
        # Undoing in the middle of a drag may take its vertex away.
        document.changed.connect(self._drop_gesture)

    @property
    def meant(self) -> Part | None:
        """What a key acts on: the vertex under the pointer, or else the selection."""
        vertex = None if self._pointer is None else self.vertex_at(self._pointer)
        return self.document.selected if vertex is None else vertex

    def paint_vertex(self, part: Part | None, color: int) -> None:
        if isinstance(part, int):
            title = "coloring a vertex" if color >= 0 else "uncoloring a vertex"
            self.document.edit(title, lambda sketch: sketch.colored(part, color))

    def select_next(self, step: int) -> None:
        count, selected = len(self.document.sketch.labels), self.document.selected
        self._pointer = None
        if count:
            first = 0 if step > 0 else count - 1
            self.document.select((selected + step) % count if isinstance(selected, int) else first)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._gesture and self._gesture.dragged:
            self.document.select(None)  # a second button calls the drag off
            return
        if not self.painted:
            return
        place, drag = event.position(), "pan"
        self._pointer = place
        part = self.part_at(place)
        if isinstance(part, int) and event.button() == Qt.MouseButton.LeftButton:
            if self.tool == "move" or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                drag = "move"
            elif self.tool == "draw":
                drag = "join"
        self._gesture = _Gesture(event.button(), place, part, drag)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        vertex = self.vertex_at(event.position())
        naming = self.tool in ("draw", "move") and event.button() == Qt.MouseButton.LeftButton
        self.mousePressEvent(event)
        # The rename waits for the release, since a click and then a drag also arrive as this.
        self._naming = naming and vertex is not None and not self._added

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        place = self._pointer = event.position()
        gesture = self._gesture
        if gesture is None:
            hovered = self.vertex_at(place) if self.tool == "paint" else self.part_at(place)
            if hovered != self.hovered:
                self.hovered = hovered
                self.update()
            return
        gesture.dragged |= (place - gesture.place).manhattanLength() > _DRAG_PIXELS
        if not gesture.dragged:
            return
        if gesture.drag == "pan" or not isinstance(gesture.part, int):
            self.pan(place - gesture.place)
            gesture.place = place
        elif gesture.drag == "move":
            self.show_sketch(self.document.sketch.moved(gesture.part, self._inside(place)))
        else:
            self.thread_from, self.hovered = (gesture.part, place), self.vertex_at(place)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, place, naming = self._gesture, event.position(), self._naming
        if gesture is None or gesture.button != event.button():
            return
        self._drop_gesture()
        self._added, vertex = False, gesture.part
        if not gesture.dragged and naming:
            self.rename_asked.emit(vertex)
        elif not gesture.dragged:
            self._click(gesture)
        elif gesture.drag == "move" and isinstance(vertex, int):
            point = self._inside(place)
            self.document.edit("moving a vertex", lambda sketch: sketch.moved(vertex, point))
        elif gesture.drag == "join" and isinstance(vertex, int):
            self._join(vertex, place)

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = self.hovered = None
        self.update()

    def _inside(self, place: QPointF) -> Array:
        """A vertex dragged off the sheet stops at its rim, where it can still be seen."""
        x, y = min(max(place.x(), 2), self.width() - 2), min(max(place.y(), 2), self.height() - 2)
        return self.point_at(QPointF(x, y))

    def _drop_gesture(self) -> None:
        self._gesture = self.thread_from = None
        self._naming = False
        self.update()

    def _click(self, gesture: _Gesture) -> None:
        document, part = self.document, gesture.part
        right = gesture.button == Qt.MouseButton.RightButton
        if not right and gesture.button != Qt.MouseButton.LeftButton:
            return
        if self.tool == "paint":
            self.paint_vertex(part, -1 if right else self.color)
        elif right or self.tool == "erase":
            document.delete(part)
        elif part is None and self.tool == "draw":
            point = self.point_at(gesture.place)
            self._added = document.edit("adding a vertex", lambda old: old.with_vertex(point))
        else:
            document.select(part)

    def _join(self, vertex: int, place: QPointF) -> None:
        """An edge that ends on the background ends in a new vertex."""
        other = self.vertex_at(place)

        def joined(sketch: Sketch) -> Sketch:
            if other is not None:
                return sketch.with_edge(vertex, other)
            return sketch.with_vertex(self.point_at(place)).with_edge(vertex, len(sketch.labels))

        if self.rect().contains(place.toPoint()):
            self.document.edit("adding an edge", joined)
