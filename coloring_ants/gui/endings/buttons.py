"""The buttons of the two cards."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget


def button(text: str, act: Callable[[], object], canvas: QWidget) -> QPushButton:
    """It gives the keys back to the canvas, so that Space goes on starting the run."""
    result = QPushButton(text)
    result.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    result.clicked.connect(lambda: canvas.setFocus())
    result.clicked.connect(lambda: act())
    return result
