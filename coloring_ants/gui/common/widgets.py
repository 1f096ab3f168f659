"""Small widgets that several panels use. All show users' text as plain text."""

import html
from collections.abc import Callable, Iterator

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QFileDialog,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QToolButton,
    QWidget,
)

from coloring_ants.gui.common.speech import announce


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    result = QLabel()
    result.setTextFormat(Qt.TextFormat.PlainText)
    result.setText(text)
    result.setWordWrap(wrap)
    result.setProperty("role", role)
    if wrap:
        # A long word, such as a file's name, must not widen its panel.
        result.setMinimumWidth(60)
    return result


def button(text: str, act: Callable[[], object], canvas: QWidget) -> QPushButton:
    """A card's button gives the keys back to the canvas, so that Space goes on starting the run."""
    result = QPushButton(text)
    result.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    result.clicked.connect(lambda: canvas.setFocus())
    result.clicked.connect(lambda: act())
    return result


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet reads."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def laid_out(layout: QLayout | None) -> Iterator[QWidget]:
    """A layout's widgets in their order, with those of the layouts within it.

    Never use `itemAt`. PySide keeps the item after Qt has deleted it, and later hands it out in
    place of any event or other object that gets the same address.
    """
    if layout is None or (owner := layout.parentWidget()) is None:
        return
    widgets = (each for each in owner.children() if isinstance(each, QWidget))
    inner = (each for each in layout.children() if isinstance(each, QLayout))
    parts: list[QWidget | QLayout] = [*widgets, *inner]
    for part in sorted(parts, key=layout.indexOf):
        if layout.indexOf(part) >= 0:
            yield from [part] if isinstance(part, QWidget) else laid_out(part)


def tip(text: str) -> str:
    """A tooltip that wraps, and in which markup stays text."""
    return f"<p>{html.escape(text).replace(chr(10), '<br>')}</p>"


def size_within_screen(window: QWidget, width: int, height: int) -> None:
    """It leaves room for a title bar, so that a dialog's buttons stay in reach."""
    window.resize(QSize(width, height).boundedTo(window.screen().availableSize() - QSize(16, 48)))


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setWidget(content)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


class Banner(QFrame):
    """A message above the canvas. Unlike a dialog, it leaves a run and the keys alone."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.message = label(wrap=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        close = QToolButton()
        close.setText("Dismiss")
        close.clicked.connect(self.hide)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 4, 4)
        row.addWidget(self.message, 1)
        row.addWidget(close)
        self.hide()

    def tell(self, text: str, wrong: bool = True) -> None:
        self.message.setText(text)
        restyle(self, "wrong", wrong)
        self.show()
        announce(self, text)


def ask_where_to_save(
    parent: QWidget, title: str, name: str, kind: str, save: Callable[[str], object]
) -> None:
    dialog = QFileDialog(parent, title, "", kind)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setDefaultSuffix(name.rpartition(".")[2])
    dialog.selectFile(name)
    dialog.fileSelected.connect(save)
    dialog.open()
