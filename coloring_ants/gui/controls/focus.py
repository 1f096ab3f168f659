"""Moves the focus in reading order, shows where it is, and gives the focused control its keys."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractScrollArea,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QDialog,
    QPlainTextEdit,
    QRadioButton,
    QScrollArea,
    QTabBar,
    QTextEdit,
    QWidget,
)
from shiboken6 import isValid

from coloring_ants.gui.common.widgets import laid_out

_Key, _Reason, _Modifier = Qt.Key, Qt.FocusReason, Qt.KeyboardModifier
_ENTER = {_Key.Key_Return, _Key.Key_Enter}
_UP_DOWN, _LEFT_RIGHT = {_Key.Key_Up, _Key.Key_Down}, {_Key.Key_Left, _Key.Key_Right}
_ENDS = {_Key.Key_Home, _Key.Key_End}
# The window's shortcuts would take these. Page Up and Page Down stay with a lecturer's clicker.
_OWN_KEYS = {
    QRadioButton: {_Key.Key_Space} | _UP_DOWN | _LEFT_RIGHT,
    QAbstractButton: {_Key.Key_Space},
    QAbstractSlider: _UP_DOWN | _LEFT_RIGHT | _ENDS,
    QComboBox: {_Key.Key_Space} | _UP_DOWN | _ENDS,
    QTabBar: _LEFT_RIGHT,
    QAbstractItemView: {_Key.Key_Space} | _UP_DOWN | _LEFT_RIGHT | _ENDS,
    QAbstractScrollArea: _UP_DOWN,
}
_BY_TAB = _Reason.TabFocusReason, _Reason.BacktabFocusReason
_INTERRUPTIONS = _Reason.ActiveWindowFocusReason, _Reason.PopupFocusReason


class Focus(QObject):
    """Serves a window and its dialogs. After a click, Space and the arrows stay with the run."""

    def __init__(self, window: QWidget, home: QWidget) -> None:
        """Esc leads `home`, and so does a control that vanishes while it has the focus."""
        super().__init__(window)
        self._window, self._home = window, home
        self._reason = _Reason.OtherFocusReason
        self.ring: Ring | None = None
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow)

    def move(self, parts: Iterable[QWidget], forward: bool) -> bool:
        """Go to the next stop within `parts`. Qt's own order is that in which they were made."""
        stops = list(dict.fromkeys(stop for part in parts for stop in _stops(part)))
        if not stops:
            return False
        now = self._window.focusWidget()
        index = stops.index(now) + (1 if forward else -1) if now in stops else 0
        stop = stops[index % len(stops)]
        stop.setFocus(_BY_TAB[not forward])
        for area in _ancestors(stop):
            if isinstance(area, QScrollArea):
                area.ensureWidgetVisible(stop)
        return True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent):
            if event.lostFocus() and event.reason() not in _INTERRUPTIONS:
                self._reason = event.reason()
        elif isinstance(event, QKeyEvent) and isinstance(watched, QWidget) and watched.hasFocus():
            return self._take_key(watched, event)
        return False

    def _follow(self, old: QWidget | None, new: QWidget | None) -> None:
        if self.ring is not None and isValid(self.ring):
            self.ring.hide()
            self.ring.deleteLater()
        self.ring = None
        if new is None or self._window not in _ancestors(new):
            return
        new.installEventFilter(self)
        if isinstance(new, QAbstractItemView):
            new.setTabKeyNavigation(False)  # or Tab would never leave a table
        if self._reason not in _BY_TAB or new.window().windowType() == Qt.WindowType.Popup:
            return
        gone = old is not None and not (old.isVisible() and old.isEnabled())
        if gone and self._is_near_home(new):
            self._reason = _Reason.OtherFocusReason
            self._home.setFocus()
        else:
            self.ring = Ring(new)

    def _is_near_home(self, widget: QWidget) -> bool:
        return self._home.isVisible() and widget.window() is self._window

    def _take_key(self, control: QWidget, event: QKeyEvent) -> bool:
        key, pressed = event.key(), event.type() == QEvent.Type.KeyPress
        if event.modifiers() & (_Modifier.ControlModifier | _Modifier.MetaModifier):
            # An editor of code keeps plain Tab for itself.
            leaving = pressed and key in (_Key.Key_Tab, _Key.Key_Backtab)
            return leaving and control.window().focusNextPrevChild(key == _Key.Key_Tab)
        own = next((keys for kind, keys in _OWN_KEYS.items() if isinstance(control, kind)), None)
        typed_in = isinstance(control, QPlainTextEdit | QTextEdit) and not control.isReadOnly()
        if own is None or typed_in or self._reason == _Reason.MouseFocusReason:
            return False
        leaving = key == _Key.Key_Escape and self._is_near_home(control)
        if event.type() == QEvent.Type.ShortcutOverride and (leaving or key in own):
            event.accept()
            return True
        if pressed and leaving:
            self._home.setFocus()
            return True
        # In a dialog, Enter is for the default button.
        if pressed and key in _ENTER and not isinstance(control.window(), QDialog):
            return _press(control)
        return False


def _press(control: QWidget) -> bool:
    if isinstance(control, QComboBox):
        control.showPopup()
    elif isinstance(control, QAbstractButton):
        for kind in QEvent.Type.KeyPress, QEvent.Type.KeyRelease:  # Space also opens its menu
            control.event(QKeyEvent(kind, _Key.Key_Space, _Modifier.NoModifier))
    else:
        return False
    return True


def _ancestors(widget: QWidget) -> Iterator[QWidget]:
    while parent := widget.parentWidget():
        yield (widget := parent)


def _stops(widget: QWidget) -> Iterator[QWidget]:
    if not (widget.isVisible() and widget.isEnabled() and widget.width()):
        return
    children = [each for each in widget.children() if isinstance(each, QWidget)]
    inner = [
        stop
        for child in dict.fromkeys([*laid_out(QWidget.layout(widget)), *children])
        if not child.isWindow()
        for stop in _stops(child)
    ]
    tabbed = widget.focusPolicy() & Qt.FocusPolicy.TabFocus and widget.focusProxy() is None
    scrolls = isinstance(widget, QAbstractScrollArea) and widget.verticalScrollBar().maximum() > 0
    if tabbed or scrolls:
        yield widget
    yield from inner


class Ring(QWidget):
    """A frame in two tones, one of which shows on any ground."""

    def __init__(self, control: QWidget) -> None:
        # Text that scrolls begins at the very edge, so there the ring goes outside.
        around = control.parentWidget() if isinstance(control, QScrollArea) else None
        super().__init__(around or control)
        self.control = control
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._place()
        control.installEventFilter(self)
        self.show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Move):
            self._place()
        return False

    def _place(self) -> None:
        box, parent = self.control.geometry().adjusted(-4, -3, 4, 3), self.parentWidget()
        assert parent is not None
        self.setGeometry(parent.rect() if parent is self.control else box & parent.rect())

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = QApplication.palette()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for inset, ink, width in (2.5, palette.base(), 1), (1, palette.text(), 2):
                painter.setPen(QPen(ink, width))
                box = QRectF(self.rect()).adjusted(inset, inset, -inset, -inset)
                painter.drawRoundedRect(box, 4, 4)
