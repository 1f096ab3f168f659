"""Makes the actions of menus and toolbars, and keeps their icons in the theme's color."""

import re
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QMenu, QToolButton

from coloring_ants.gui.common.keys import key_name, shortcuts
from coloring_ants.gui.common.theme import Theme, icon

Role = QAction.MenuRole

# Keys that no field, list or table needs for itself.
_FREE_KEY = re.compile(r"F\d+|Ctrl\+(Shift\+)?[A-Z]")


class Commands(QObject):
    """Every action of the window, with its menu, keys and icon."""

    canvas_wanted = Signal()  # just before a command that acts on the canvas

    def __init__(self, window: QMainWindow, theme: Theme) -> None:
        super().__init__(window)
        self._window, self._theme = window, theme
        self._icons: dict[QAction, tuple[str, bool]] = {}
        self.menus: dict[str, QMenu] = {
            title.replace("&", ""): window.menuBar().addMenu(title)
            for title in ("&File", "&Run", "&View", "&Lessons", "&Help")
        }
        self.actions: list[QAction] = []

    def add(
        self,
        menu: str | QMenu | None,
        text: str,
        act: Callable[[], object],
        keys: str = "",
        picture: str = "",
        checkable: bool = False,
        anywhere: bool = False,
        role: Role = Role.NoRole,
    ) -> QAction:
        """`keys` are shortcuts, with spaces between them. `anywhere` needs no canvas in sight.

        A `role` moves the action to a Mac's application menu. Qt would guess one from the text.
        """
        action = QAction(text, self._window, checkable=checkable)
        action.setShortcuts(shortcuts(keys))
        action.setMenuRole(role)
        if keys:
            action.setToolTip(f"{action.iconText()} ({key_name(action.shortcut())})")
        if not anywhere:
            action.triggered.connect(self.canvas_wanted)
        action.triggered.connect(lambda: act())
        if menu is not None:
            (self.menus[menu] if isinstance(menu, str) else menu).addAction(action)
        # On the window too, so that its keys work while the menus are hidden.
        self._window.addAction(action)
        self.actions.append(action)
        if picture:
            self.set_icon(action, picture)
        return action

    def set_canvas_keys(self, on: bool) -> None:
        """While they are off, letters, Space and the arrows go to the widget with the focus."""
        context = Qt.ShortcutContext.WindowShortcut if on else Qt.ShortcutContext.WidgetShortcut
        for action in self.actions:
            if not any(_FREE_KEY.fullmatch(key.toString()) for key in action.shortcuts()):
                action.setShortcutContext(context)

    def separate(self, menu: str) -> None:
        self.menus[menu].addSeparator()

    def set_icon(self, action: QAction, picture: str, on_accent: bool = False) -> None:
        self._icons[action] = picture, on_accent
        action.setIcon(icon(picture, self._theme.on_accent if on_accent else self._theme.text))
        action.setIconVisibleInMenu(False)

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        for action, (picture, on_accent) in self._icons.items():
            self.set_icon(action, picture, on_accent)
        # Qt's own arrow to what does not fit on a toolbar is black in any theme.
        for button in self._window.findChildren(QToolButton, "qt_toolbar_ext_button"):
            button.setIcon(icon("more", theme.text))
