"""The left of the tab: the form that sets an experiment up."""

import os
from collections.abc import Callable, Iterable
from dataclasses import asdict
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from coloring_ants.algorithms import registry
from coloring_ants.algorithms.parameters import Formula, spell
from coloring_ants.batch.command import BatchCommand, absolute, with_whole_paths
from coloring_ants.batch.sweep import split_word
from coloring_ants.engine.options import OPTIONS, READ_OPTIONS, ReadOptions
from coloring_ants.graph import gallery, generators
from coloring_ants.gui.common.widgets import label, tip
from coloring_ants.gui.common.wording import save_first
from coloring_ants.gui.experiments.algorithm_list import AlgorithmList
from coloring_ants.gui.experiments.draft import SHARED, TITLES, TYPED, Draft, unused_folder
from coloring_ants.gui.session.document import Document

_IF_EMPTY = {
    "time_limit": "own rule",
    "max_cycles": "own rule",
    "fixed": "none",
    "start": "none",
    "problem": "vertices",
}
# Each field's first text, what an empty one means, and its help.
_FIELDS = {
    "runs": ("10", "1", "Runs of each setting on each graph, a seed each."),
    "seed": ("1", "1", "The seeds count up from this one."),
    **{name: ("", _IF_EMPTY.get(name, "none"), OPTIONS[name].words.meaning) for name in TYPED},
    "jobs": ("", "auto", "Runs at once."),
    **{
        name: ("", _IF_EMPTY.get(name, "guessed"), OPTIONS[name].words.meaning)
        for name in READ_OPTIONS
    },
    "scheduler": ("", "none: this machine", "A Dask scheduler's address, as tcp://host:8786."),
    "out": ("", "", "For the results. Starting again in it does only the missing runs."),
}
_FAMILY = "uniform:n=100,p=0.5,seed=1..20"
_GRAPHS_HINT = f"A line each: a file, a folder, a name, a generator,\nor a family: {_FAMILY}"
_PARAMETERS_HINT = (
    "A sweep: ants=10,20,40 or bnpp.ants=10,20\nOne more setting: bnpp:ants=20,beta=0.3"
)
_FIRST_GRAPHS = "queens\nuniform:n=100,p=0.5,seed=1"
_LIMITS = "time_limit", "max_cycles"
_FIRST_ALGORITHMS = "bnpp", "dowsland-thompson", "dsatur"


class Offer(NamedTuple):
    """A graph for the form, and a sentence about what the form cannot say."""

    source: str  # empty if an experiment could not read the graph
    reading: ReadOptions = ReadOptions()
    note: str = ""


def offer_of(document: Document) -> Offer:
    source = absolute(document.source) if document.source else ""
    if not document.graph.vertex_count:
        return Offer("")
    if not (
        os.path.isfile(source) or source.lower() in gallery.names() or generators.is_spec(source)
    ):
        return Offer("", note="The open graph has no file. Save it from the editor to use it here.")
    return Offer(source, with_whole_paths(document.origin.reading))


class Form(QWidget):
    """The fields in which the user describes an experiment."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.graphs = self._lines("Graphs", _GRAPHS_HINT)
        self.graphs.setPlainText(_FIRST_GRAPHS)
        self._offered = Offer(_FIRST_GRAPHS)
        self.note = label("", "muted", wrap=True)
        self.note.hide()
        self.unsaved = label(save_first("an experiment"), "wrong", wrap=True)
        self.unsaved.hide()
        self.algorithms = AlgorithmList(_FIRST_ALGORITHMS)
        self.algorithms.itemChanged.connect(self.edited)
        self.settings = self._lines("Parameters", _PARAMETERS_HINT)
        self.fields = {name: self._field(name) for name in _FIELDS}
        self.fields["out"].setText(unused_folder())
        self.switches = {name: self._switch(name) for name in SHARED if not OPTIONS[name].metavar}
        self.choices = {name: self._choice(name) for name in SHARED if OPTIONS[name].titles()}
        self.bundled, self.parameters = QMenu(self), QMenu(self, toolTipsVisible=True)
        for name in gallery.names():
            self.bundled.addAction(name, partial(self.add_graphs, [name]))
        self.bundled.addSeparator()
        self.bundled.addAction("A family of 20 random graphs", partial(self.add_graphs, [_FAMILY]))
        self.parameters.aboutToShow.connect(self._list_parameters)
        self.graphs.textChanged.connect(self._withdraw_offer)
        for name in _LIMITS:
            self.fields[name].textChanged.connect(self._show_empty_limits)
        self._lay_out()

    def draft(self) -> Draft:
        texts = {name: field.text().strip() for name, field in self.fields.items()}
        texts |= {name: spell(box.isChecked()) for name, box in self.switches.items()}
        texts |= {name: box.currentText() for name, box in self.choices.items()}
        graphs, settings = _filled_lines(self.graphs), _filled_lines(self.settings)
        return Draft(graphs, self.algorithms.ticked, settings, texts)

    def show_command(self, command: BatchCommand) -> None:
        """The jobs and the scheduler stay the user's."""
        self.graphs.setPlainText("\n".join(command.graphs))
        self.algorithms.fill(command.algorithms)
        own = [word for word in command.algorithms if split_word(word)[1]]
        self.settings.setPlainText("\n".join([*own, *command.settings]))
        values = asdict(command.options) | asdict(command.reading)
        for name, switch in self.switches.items():
            switch.setChecked(values[name])
        for name, choice in self.choices.items():
            choice.setCurrentText(OPTIONS[name].titles()[values[name]])
        values |= {"runs": command.runs, "out": command.out}
        for name in values.keys() & self.fields.keys():
            value = values[name]
            self.fields[name].setText("" if value is None else spell(value))

    def offer(self, offer: Offer) -> None:
        """Put the open graph in, unless the user has named graphs of their own."""
        if self.graphs.toPlainText().strip() not in ("", self._offered.source):
            return
        if offer != self._offered or not _filled_lines(self.graphs):
            self.graphs.setPlainText(offer.source or _FIRST_GRAPHS)
            self._offered = offer._replace(source=self.graphs.toPlainText())
            if offer.source:
                for name, value in asdict(offer.reading).items():
                    self.fields[name].setText("" if value is None else str(value))
        self.note.setText(offer.note)
        self.note.setVisible(bool(offer.note))

    def add_graphs(self, sources: Iterable[str]) -> None:
        _add_lines(self.graphs, sources)

    def _withdraw_offer(self) -> None:
        """The options for reading and the note leave with the graph that they came with."""
        offered = self._offered
        if set(offered.source.splitlines()) <= set(_filled_lines(self.graphs)):
            return
        for name, value in asdict(offered.reading).items():
            if self.fields[name].text() == str(value):
                self.fields[name].clear()
        self._offered = Offer("")
        self.note.hide()

    def _show_empty_limits(self) -> None:
        limited = any(self.fields[name].text().strip() for name in _LIMITS)
        for name in _LIMITS:
            self.fields[name].setPlaceholderText("none" if limited else "own rule")

    def _lines(self, name: str, hint: str) -> QPlainTextEdit:
        editor = QPlainTextEdit(tabChangesFocus=True, placeholderText=hint)
        editor.setAccessibleName(name)
        editor.setToolTip(hint)
        editor.textChanged.connect(self.edited)
        return editor

    def _field(self, name: str) -> QLineEdit:
        text, empty, meaning = _FIELDS[name]
        field = QLineEdit(text, placeholderText=empty)
        field.setAccessibleName(TITLES[name])
        field.setToolTip(tip(meaning))
        field.textChanged.connect(self.edited)
        return field

    def _lay_out(self) -> None:
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 4, 6, 0)
        column.setSpacing(3)
        adders = (
            _button("Files…", self._ask_files),
            _button("Folder…", self._ask_graph_folder),
            _button("Gallery", self.bundled),
        )
        for title, buttons, widget, lines, stretch in (
            ("Graphs", adders, self.graphs, 3, 2),
            ("Algorithms", (), self.algorithms, 5, 6),
            ("Parameters", (_button("Add", self.parameters),), self.settings, 2, 1),
        ):
            heading = QHBoxLayout()
            heading.addWidget(label(title, "strong"), 1)
            for button in buttons:
                heading.addWidget(button)
            widget.setMinimumHeight(lines * self.fontMetrics().lineSpacing() + 12)
            widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
            column.addLayout(heading)
            column.addWidget(widget, stretch)
            if widget is self.graphs:
                column.addWidget(self.note)
            elif widget is self.algorithms:
                column.addWidget(self.unsaved)
            column.addSpacing(3)
        column.addLayout(self._grid())

    def _switch(self, name: str) -> QCheckBox:
        box = QCheckBox(OPTIONS[name].words.title)
        box.setToolTip(tip(OPTIONS[name].words.meaning))
        box.toggled.connect(self.edited)
        return box

    def _choice(self, name: str) -> QComboBox:
        words = OPTIONS[name].words
        box = QComboBox()
        box.setAccessibleName(words.title)
        box.setToolTip(tip(words.meaning))
        box.addItems(list(OPTIONS[name].titles().values()))
        box.currentIndexChanged.connect(self.edited)
        return box

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(4)
        *numbers, _, _ = self.fields
        for name in numbers:
            self.fields[name].setAlignment(Qt.AlignmentFlag.AlignRight)
        editors = {name: self.fields[name] for name in numbers} | self.choices
        for place, (name, editor) in enumerate(editors.items()):
            row, side = divmod(place, 2)
            title = label(TITLES[name])
            title.setIndent(8 * side)
            grid.addWidget(title, row, 2 * side)
            grid.addWidget(editor, row, 2 * side + 1)
        cluster, folder = QHBoxLayout(), QHBoxLayout()
        cluster.addWidget(self.fields["scheduler"], 1)
        cluster.addSpacing(6)
        for switch in self.switches.values():
            cluster.addWidget(switch)
        folder.addWidget(self.fields["out"], 1)
        folder.addWidget(_button("New", self._name_new_folder, "A folder that is not yet in use"))
        folder.addWidget(_button("…", self._ask_out_folder, "Choose the folder"))
        for row, (name, line) in enumerate(
            (("scheduler", cluster), ("out", folder)), (len(editors) + 1) // 2
        ):
            grid.addWidget(label(TITLES[name]), row, 0)
            grid.addLayout(line, row, 1, 1, 3)
        return grid

    def _list_parameters(self) -> None:
        for menu in self.parameters.findChildren(QMenu):
            menu.deleteLater()
        self.parameters.clear()
        for algorithm in map(registry.find, self.algorithms.ticked):
            menu = self.parameters.addMenu(algorithm.name)
            menu.setToolTipsVisible(True)
            menu.setEnabled(bool(algorithm.parameters))
            for each in algorithm.parameters:
                value = "" if isinstance(each.default, Formula) else spell(each.default)
                line = f"{algorithm.name}.{each.name}={value}"
                action = menu.addAction(f"{each.name}\t{each.default_text}".replace("&", "&&"))
                action.setToolTip(tip(f"{each.meaning}\nIt is {each.range_text}."))
                action.triggered.connect(partial(_add_lines, self.settings, [line]))

    def _name_new_folder(self) -> None:
        self.fields["out"].setText(unused_folder(self.fields["out"].text().strip()))

    def _ask_files(self) -> None:
        dialog = QFileDialog(self, "Add graphs")
        dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.filesSelected.connect(self.add_graphs)
        dialog.open()

    def _ask_graph_folder(self) -> None:
        ask_folder(self, "Add a folder of graphs", "", lambda path: self.add_graphs([path]))

    def _ask_out_folder(self) -> None:
        out = self.fields["out"]
        ask_folder(self, "Choose a folder for the results", out.text(), out.setText)


def ask_folder(parent: QWidget, title: str, beside: str, then: Callable[[str], object]) -> None:
    dialog = QFileDialog(parent, title, os.path.dirname(os.path.expanduser(beside)))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.fileSelected.connect(then)
    dialog.open()


def _button(text: str, act: QMenu | Callable[[], object], meaning: str = "") -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setObjectName("framed")
    button.setToolTip(meaning)
    button.setAccessibleName(text if any(map(str.isalpha, text)) else meaning)
    if isinstance(act, QMenu):
        button.setText(f"{text} ▾")
        button.setMenu(act)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    else:
        button.clicked.connect(act)
    return button


def _filled_lines(editor: QPlainTextEdit) -> list[str]:
    return list(filter(None, map(str.strip, editor.toPlainText().splitlines())))


def _add_lines(editor: QPlainTextEdit, lines: Iterable[str], *_: object) -> None:
    editor.setPlainText("\n".join(dict.fromkeys([*_filled_lines(editor), *lines])))
    editor.moveCursor(editor.textCursor().MoveOperation.End)
    editor.setFocus()
