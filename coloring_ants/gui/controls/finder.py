"""The field in which a vertex is found by its name."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from coloring_ants.gui.common.widgets import restyle
from coloring_ants.gui.panels.viewer import Viewer


def matches(names: list[str], text: str) -> list[int]:
    """The exact name first, then in any case, then names that begin with it or hold it."""
    wanted = text.strip().casefold()
    ranks = [
        (name != text, name.casefold() != wanted, name.casefold().find(wanted) > 0, vertex)
        for vertex, name in enumerate(names)
        if wanted and wanted in name.casefold()
    ]
    return [rank[-1] for rank in sorted(ranks)]


class Finder(QLineEdit):
    """A text field that pins the vertex whose name is typed."""

    left = Signal()

    def __init__(self, viewer: Viewer) -> None:
        super().__init__(placeholderText="Vertex name")
        self._viewer = viewer
        self.setFixedWidth(120)
        self.setAccessibleName("Find a vertex")
        self.textEdited.connect(self._find)
        self.returnPressed.connect(self.left)

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            event.accept()  # here Esc ends the search, and does not stop the run
            if event.type() == QEvent.Type.KeyPress:
                self._viewer.point_at(None)
                self.left.emit()
            return True
        return super().event(event)

    def _find(self, text: str) -> None:
        found = matches([str(label) for label in self._viewer.canvas.scene.graph.labels], text)
        self._viewer.point_at(found[0] if found else None)
        restyle(self, "wrong", bool(text) and not found)
