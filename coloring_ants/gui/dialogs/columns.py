"""Shows a table's first rows, and lets the user correct how they make a graph."""

import os
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from coloring_ants.graph.formats import SEPARATORS, TableLayout, TablePreview, preview, read_graph
from coloring_ants.graph.model import Graph
from coloring_ants.gui.common.jobs import Jobs
from coloring_ants.gui.common.theme import Theme, faded
from coloring_ants.gui.common.widgets import label, restyle, size_within_screen
from coloring_ants.gui.session.loading import load_for_window
from coloring_ants.support.errors import InputError
from coloring_ants.support.wording import counted

_MOST_COLUMNS = 60
_LONGEST_CELL = 60
_WIDEST_COLUMN = 260


def described(layout: TableLayout) -> str:
    """What the dialog would show of a layout, as a phrase."""
    edges = f"edges from column {layout.source + 1} to column {layout.target + 1}"
    parts = [
        "an adjacency matrix" if layout.matrix else edges,
        f"separated by {SEPARATORS[layout.separator].removesuffix('s')}s",
        "with a header" if layout.header else "with no header",
    ]
    return ", ".join(parts + [f"after skipping {counted(layout.skip, 'row')}"] * bool(layout.skip))


class _Reading(NamedTuple):
    shown: TablePreview | None
    graph: Graph | None
    refusal: str = ""


def _read(path: str, format: str | None, layout: TableLayout, guessed: bool) -> _Reading:
    """A guess that is refused as ambiguous gives a graph once the user has seen it."""
    shown, refusal = preview(path, layout), ""
    for table in (None, layout) if guessed else (layout,):
        try:
            return _Reading(shown, load_for_window(read_graph(path, format, table)), refusal)
        except InputError as error:
            refusal = str(error)
    return _Reading(shown, None, refusal)


class ColumnsDialog(QDialog):
    """Once it is accepted, `graph` is the table's, without the notes that were shown here."""

    def __init__(
        self,
        parent: QWidget,
        theme: Theme,
        path: str,
        first: TablePreview,
        format: str | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Columns of {os.path.basename(path).replace('[*]', '[*][*]')}")
        self._theme, self._path, self._guess = theme, path, first.guess
        self._format = format
        self.graph: Graph | None = None
        self.corrected = False  # whether the file alone would be read in another way, or refused
        self.jobs = Jobs(self)
        self.jobs.failed.connect(lambda sentence: self._show(_Reading(None, None, sentence)))
        self.kind, self.separator = QComboBox(), QComboBox()
        self.kind.addItems(["an edge in each row", "an adjacency matrix"])
        self.separator.addItems(list(SEPARATORS.values()))
        self.skip, self.header = QSpinBox(maximum=9999), QCheckBox("First row is headings")
        self.source, self.target = (QSpinBox(minimum=1, maximum=9999) for _ in range(2))
        self.cells = QTableWidget()
        self.cells.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.cells.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.cells.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.cells.setWordWrap(False)
        self.cells.horizontalHeader().setMaximumSectionSize(_WIDEST_COLUMN)
        self.cells.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.outcome, self.notes = label("", "strong", True), label(wrap=True)
        self.notes.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.notes.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Open | standard.Cancel)
        self.open_button = buttons.button(standard.Open)
        guess_again = buttons.addButton("&Guess again", QDialogButtonBox.ButtonRole.ResetRole)
        guess_again.setAutoDefault(False)
        guess_again.clicked.connect(lambda: self.choose(self._guess))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addLayout(self._form())
        for widget in self.cells, self.outcome, self.notes, buttons:
            column.addWidget(widget)
        for box in self.kind, self.separator:
            box.currentIndexChanged.connect(self._reread)
        for number in self.skip, self.source, self.target:
            number.valueChanged.connect(self._reread)
        self.header.toggled.connect(self._reread)
        self._fill(first)
        self.choose(first.guess)
        size_within_screen(self, 780, 520)

    @property
    def chosen(self) -> TableLayout:
        return replace(
            self._guess,
            separator=list(SEPARATORS)[self.separator.currentIndex()],
            skip=self.skip.value(),
            header=self.header.isChecked(),
            source=self.source.value() - 1,
            target=self.target.value() - 1,
            matrix=bool(self.kind.currentIndex()),
        )

    def choose(self, layout: TableLayout) -> None:
        editors = self.kind, self.separator, self.skip, self.header, self.source, self.target
        for editor in editors:
            editor.blockSignals(True)
        self.kind.setCurrentIndex(layout.matrix)
        self.separator.setCurrentText(SEPARATORS[layout.separator])
        self.skip.setValue(layout.skip)
        self.header.setChecked(layout.header)
        self.source.setValue(layout.source + 1)
        self.target.setValue(layout.target + 1)
        for editor in editors:
            editor.blockSignals(False)
        self._reread()

    def _form(self) -> QGridLayout:
        form = QGridLayout()
        form.setHorizontalSpacing(12)
        form.setVerticalSpacing(2)
        editors = {
            "The table &holds": self.kind,
            "&Separator": self.separator,
            "S&kip rows": self.skip,
            "H&eader": self.header,
            "&From column": self.source,
            "&To column": self.target,
        }
        for place, (title, editor) in enumerate(editors.items()):
            name = label(title, "muted")
            name.setBuddy(editor)
            form.addWidget(name, 0, place)
            form.addWidget(editor, 1, place)
        return form

    def _reread(self) -> None:
        layout, self.graph = self.chosen, None
        self.source.setEnabled(not layout.matrix)
        self.target.setEnabled(not layout.matrix)
        self.open_button.setEnabled(False)
        self.outcome.setText("Reading…")
        reading = partial(_read, self._path, self._format, layout, layout == self._guess)
        self.jobs.start("read", reading, self._show)

    def _show(self, reading: _Reading) -> None:
        shown, graph, refusal = reading
        if shown:
            self._fill(shown)
        self.corrected = self.chosen != self._guess or bool(refusal)
        self.graph = graph and replace(graph, notes=())
        self.open_button.setEnabled(graph is not None)
        self.open_button.setDefault(True)
        restyle(self.notes, "role", "" if graph else "wrong")
        if graph is None:
            self.outcome.setText("Read in this way, the table gives no graph.")
            self.notes.setText(refusal)
            return
        vertices = counted(graph.vertex_count, "vertex", "vertices")
        doubt = " The guess is uncertain: check the columns." if refusal else ""
        self.outcome.setText(f"{vertices} and {counted(graph.edge_count, 'edge')}.{doubt}")
        self.notes.setText(" ".join(filter(None, (refusal, *graph.notes))))

    def _fill(self, shown: TablePreview) -> None:
        layout, rows, cells = shown.guess, shown.rows, self.cells
        width = min(max(map(len, rows), default=0), _MOST_COLUMNS)
        ends = {} if layout.matrix else {layout.source: ": from", layout.target: ": to"}
        cells.clear()
        cells.setRowCount(len(rows))
        cells.setColumnCount(width)
        cells.setHorizontalHeaderLabels([f"{at + 1}{ends.get(at, '')}" for at in range(width)])
        roles = ["skipped"] * layout.skip + ["header"] * layout.header
        cells.setVerticalHeaderLabels([*roles, *(str(at + 1) for at in range(len(rows)))])
        for row, texts in enumerate(rows):
            for column, text in enumerate(texts[:width]):
                item = QTableWidgetItem(" ".join(text[:_LONGEST_CELL].split()))
                if row < layout.skip or not (layout.matrix or column in ends):
                    item.setForeground(QColor(self._theme.muted))
                elif row < len(roles):
                    font = cells.font()
                    font.setBold(True)
                    item.setFont(font)
                else:
                    item.setBackground(faded(self._theme.accent, 0.14))
                cells.setItem(row, column, item)
        cells.resizeColumnsToContents()
