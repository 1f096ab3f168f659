"""Where the panels stand around the canvas, and how they are put away and brought back."""

from collections.abc import Mapping

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QToolBar, QWidget

from coloring_ants.gui.controls.commands import Commands

_VERSION = 1
_ROOMY_HEIGHT = 620
_Area = Qt.DockWidgetArea
_SIDES = {
    "Overview": _Area.LeftDockWidgetArea,
    "Algorithm": _Area.RightDockWidgetArea,
    "Explain": _Area.RightDockWidgetArea,
    "Progress": _Area.BottomDockWidgetArea,
    "Log": _Area.BottomDockWidgetArea,
}


class Panels:
    """The docked panels around the canvas."""

    def __init__(
        self, window: QMainWindow, bar: QToolBar, commands: Commands, widgets: Mapping[str, QWidget]
    ) -> None:
        self._window, self._bar = window, bar
        self._first = QByteArray()
        self._away: QByteArray | None = None  # their places, while they are put away
        window.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        self._menu = commands.menus["View"].addMenu("&Panels")
        self.docks: dict[str, QDockWidget] = {}
        for title, side in _SIDES.items():
            dock = self.docks[title] = QDockWidget(title, window)
            dock.setObjectName(title)
            dock.setWidget(widgets[title])
            window.addDockWidget(side, dock)
            self._menu.addAction(dock.toggleViewAction())
        window.setTabPosition(_Area.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        window.tabifyDockWidget(self.docks["Algorithm"], self.docks["Explain"])
        self.docks["Algorithm"].raise_()
        for title in "Algorithm", "Explain":
            self.docks[title].setTitleBarWidget(QWidget())  # their tabs name them
        self._menu.addSeparator()
        commands.add(self._menu, "&Reset the panels", self._reset)

    @property
    def places(self) -> QByteArray:
        return self._window.saveState(_VERSION) if self._away is None else self._away

    def arrange(self) -> None:
        """Their first places, for the window's present size."""
        if self._window.height() < _ROOMY_HEIGHT:
            self._make_room()
        self._size()
        self._first = self.places

    def restore(self, places: QByteArray) -> None:
        self._window.restoreState(places, _VERSION)

    def put_away(self) -> None:
        """The toolbar goes with them."""
        self._away = self.places
        self._menu.menuAction().setEnabled(False)
        for widget in self._bar, *self.docks.values():
            widget.hide()

    def bring_back(self) -> None:
        places, self._away = self._away, None
        self._menu.menuAction().setEnabled(True)
        if places is not None:
            self.restore(places)

    def _size(self) -> None:
        window = self._window
        unit = window.fontMetrics().horizontalAdvance("0") / 8
        widths = [round(unit * width) for width in (175, 300, 300, 680, 290)]
        if window.dockWidgetArea(self.docks["Log"]) == _Area.RightDockWidgetArea:
            widths[0] = widths[-1] = widths[1]
        window.resizeDocks(list(self.docks.values()), widths, Qt.Orientation.Horizontal)
        height = window.height() // 5
        window.resizeDocks([self.docks["Progress"]], [height], Qt.Orientation.Vertical)

    def _make_room(self) -> None:
        """On a small screen the panels share one place, and leave the rest to the canvas."""
        for title in "Overview", "Log":
            self._window.tabifyDockWidget(self.docks["Algorithm"], self.docks[title])
            self.docks[title].setTitleBarWidget(QWidget())
        self.docks["Progress"].setTitleBarWidget(QWidget())
        self.docks["Overview"].raise_()

    def _reset(self) -> None:
        self.restore(self._first)
        self._size()
