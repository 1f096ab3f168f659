"""A table's first rows, and the fields that say which of its cells are read."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from coloring_ants.graph.formats import SEPARATORS, Shape, TableLayout
from coloring_ants.gui.common.theme import Theme, faded
from coloring_ants.gui.common.widgets import label

_MOST_COLUMNS = 60
_LONGEST_CELL = 60
_WIDEST_COLUMN = 200


class Cells(QTableWidget):
    """Shows the first rows, and tints the cells that a layout reads."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWordWrap(False)
        self.horizontalHeader().setMaximumSectionSize(_WIDEST_COLUMN)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def fill(self, rows: tuple[tuple[str, ...], ...], layout: TableLayout) -> None:
        width = min(max(map(len, rows), default=0), _MOST_COLUMNS)
        titled = zip((layout.source, layout.target), layout.shape.column_titles, strict=True)
        ends = {at: f": {title.lower()}" for at, title in titled if title}
        read = set(ends)
        if layout.shape not in (Shape.PAIRS, Shape.MEMBERSHIPS):
            read.update(range(0 if layout.matrix else layout.target, width))
        self.clear()
        self.setRowCount(len(rows))
        self.setColumnCount(width)
        self.setHorizontalHeaderLabels([f"{at + 1}{ends.get(at, '')}" for at in range(width)])
        roles = ["skipped"] * layout.skip + ["header"] * layout.header
        self.setVerticalHeaderLabels([*roles, *(str(at + 1) for at in range(len(rows)))])
        for row, texts in enumerate(rows):
            for column, text in enumerate(texts[:width]):
                item = QTableWidgetItem(" ".join(text[:_LONGEST_CELL].split()))
                if row < layout.skip or column not in read:
                    item.setForeground(QColor(self._theme.muted))
                elif row < len(roles):
                    font = self.font()
                    font.setBold(True)
                    item.setFont(font)
                else:
                    item.setBackground(faded(self._theme.accent, 0.14))
                self.setItem(row, column, item)
        self.resizeColumnsToContents()


class LayoutFields(QWidget):
    """The parts of a layout, all but its shape."""

    edited = Signal(object)  # the TableLayout

    def __init__(self, of_workbook: bool) -> None:
        super().__init__()
        self._shown = TableLayout()
        self.separator = QComboBox()
        self.separator.addItems(list(SEPARATORS.values()))
        self.skip, self.header = QSpinBox(maximum=9999), QCheckBox("First row")
        self.source, self.target = (QSpinBox(minimum=1, maximum=9999) for _ in range(2))
        editors = {
            "&Separator": self.separator,
            "S&kip rows": self.skip,
            "H&eader": self.header,
            "From": self.source,
            "To": self.target,
        }
        form = QGridLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setHorizontalSpacing(10)
        form.setVerticalSpacing(2)
        self._titles = {editor: label(title, "muted") for title, editor in editors.items()}
        for place, (editor, title) in enumerate(self._titles.items()):
            title.setBuddy(editor)
            form.addWidget(title, 0, place)
            form.addWidget(editor, 1, place)
        form.setColumnStretch(len(editors), 1)
        if of_workbook:
            self.separator.hide()
            self._titles[self.separator].hide()
        self.separator.currentIndexChanged.connect(self._tell)
        self.header.toggled.connect(self._tell)
        for number in self.skip, self.source, self.target:
            number.valueChanged.connect(self._tell)

    def show_layout(self, layout: TableLayout) -> None:
        self._shown = layout
        self.blockSignals(True)
        self.separator.setCurrentText(SEPARATORS[layout.separator])
        self.skip.setValue(layout.skip)
        self.header.setChecked(layout.header)
        self.source.setValue(layout.source + 1)
        self.target.setValue(layout.target + 1)
        self.blockSignals(False)
        for editor, title in zip(
            (self.source, self.target), layout.shape.column_titles, strict=True
        ):
            self._titles[editor].setText(f"&{title} column" if title else "")
            editor.setVisible(title is not None)

    def _tell(self) -> None:
        self.edited.emit(
            replace(
                self._shown,
                separator=list(SEPARATORS)[self.separator.currentIndex()],
                skip=self.skip.value(),
                header=self.header.isChecked(),
                source=self.source.value() - 1,
                target=self.target.value() - 1,
            )
        )
