"""A toolbar whose buttons give up their words before any is pushed out of sight."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton

_WORDS, _ICON = Qt.ToolButtonStyle.ToolButtonTextBesideIcon, Qt.ToolButtonStyle.ToolButtonIconOnly


class ShrinkingBar(QToolBar):
    """A toolbar that shortens its buttons to icons when it is narrow."""

    def __init__(self, title: str) -> None:
        super().__init__(title)
        self.setMovable(False)
        self.setIconSize(QSize(16, 16))
        self.setToolButtonStyle(_WORDS)
        self.toggleViewAction().setVisible(False)
        self._shortened: list[QToolButton] = []

    def resizeEvent(self, event: QResizeEvent) -> None:
        while self._shortened:
            self._shortened.pop().setToolButtonStyle(_WORDS)
        for button in map(self.widgetForAction, self.actions()):
            if not isinstance(button, QToolButton) or button.objectName() == "primary":
                continue
            if button.toolButtonStyle() == _WORDS and self.sizeHint().width() > self.width():
                button.setToolButtonStyle(_ICON)
                self._shortened.append(button)
        super().resizeEvent(event)
