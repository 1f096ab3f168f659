"""Shows the card or the verdict when the runs have ended."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QBoxLayout

from coloring_ants.gui.panels.viewer import Viewer
from coloring_ants.gui.session.session import Session


class Endings(QObject):
    """Owns the card, which goes at the end of `rows`, and the verdict, which lies on the viewer."""

    def __init__(
        self, session: Session, viewer: Viewer, rows: QBoxLayout, save: Callable[[], object]
    ) -> None:
        super().__init__(viewer)
