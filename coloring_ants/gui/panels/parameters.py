"""The algorithm's parameters, made from its declaration, and the run's options."""

from contextlib import suppress
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLineEdit, QPushButton, QToolButton, QVBoxLayout, QWidget

from coloring_ants.algorithms.base import Algorithm
from coloring_ants.algorithms.graph_note import AlgorithmWithNote
from coloring_ants.algorithms.parameters import Parameter, spell
from coloring_ants.gui.common.widgets import label, restyle, scrolling
from coloring_ants.gui.panels.fields import Field
from coloring_ants.gui.session.session import Session

_HINT = "Point at a parameter to read what it does. Those marked ↻ act from the next restart."
_LONGEST_SHOWN_SYMBOL = 3
_OPTIONS = {
    "seed": ("Seed", "The same seed gives the same run, here and with --batch."),
    "colors": (
        "Target colors",
        "Look for a coloring with at most this many colors, and stop there.",
    ),
    "time_limit": (
        "Time limit, s",
        "Seconds of search. It replaces the algorithm's own stop rule.",
    ),
    "max_cycles": ("Cycle limit", "The most cycles. It replaces the algorithm's own stop rule."),
    "reduce": (
        "Reduce",
        "First remove the vertices that need no color of their own, and color them last.",
    ),
}


def describe(parameter: Parameter) -> str:
    symbol = f" ({parameter.symbol})" if parameter.symbol else ""
    restart = " Needs a restart." if parameter.restart else ""
    return (
        f"{parameter.name}{symbol}: {parameter.meaning}{restart}\n"
        f"Default: {parameter.default_text}, {parameter.source}."
    )


def about_text(session: Session) -> str:
    """A note is for the target, or else for the colors being tried, if they can suffice."""
    algorithm, frame, colors = session.algorithm, session.frame, session.options.colors
    if colors is None and frame is not None:
        colors = max(frame.snapshot.available, frame.snapshot.lower_bound)
    if not isinstance(algorithm, AlgorithmWithNote) or colors is None:
        return algorithm.about
    return f"{algorithm.about} {algorithm.note(session.graph, session.values, colors)}"


class ParameterPanel(QWidget):
    """The fields for the algorithm's parameters and the run's options."""

    left = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._algorithm: Algorithm | None = None
        self.fields: dict[str, Field] = {}
        self.options = {name: self._option_field(name) for name in _OPTIONS}
        self.new_seed = QToolButton()
        self.new_seed.setStyleSheet("padding: 0")
        self.options["seed"].row.addWidget(self.new_seed, 0, 1)
        self.published = QPushButton("Published values")
        self.published.setToolTip("Give every parameter its default again")
        self.published.clicked.connect(lambda: session.set_parameters({}))
        self.without_trail = QPushButton("Compare without the trail")
        self.restart = QPushButton("Restart to apply ↻")
        self.restart.clicked.connect(session.restart)
        self.help = label(_HINT, "muted", wrap=True)
        self.help.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.help.setFixedHeight(5 * self.fontMetrics().lineSpacing() + 4)
        self.about, self._source = label(wrap=True), label("", "muted", wrap=True)
        self._title = label("", "strong", wrap=True)
        for button in self.published, self.without_trail, self.restart:
            button.clicked.connect(self.left)

        content = QWidget()
        self._column = column = QVBoxLayout(content)
        column.setContentsMargins(6, 0, 8, 0)
        column.setSpacing(2)
        for widget in self._title, self.about, self._source:
            column.addWidget(widget)
        column.addSpacing(6)
        self._first_field = column.count()
        column.addWidget(self.published)
        column.addWidget(self.without_trail)
        column.addSpacing(8)
        for field in self.options.values():
            column.addWidget(field)
        column.addStretch()
        footer = QVBoxLayout()
        footer.setContentsMargins(6, 0, 8, 0)
        footer.addWidget(self.restart)
        footer.addWidget(self.help)
        outer = QVBoxLayout(self)
        outer.setContentsMargins(0, 0, 0, 0)
        outer.addWidget(scrolling(content), 1)
        outer.addLayout(footer)
        session.setup_changed.connect(self._refresh)
        session.frame_changed.connect(self._show_about)
        self._refresh()

    def _show_about(self) -> None:
        self.about.setText(about_text(self._session))

    def _refresh(self) -> None:
        session = self._session
        if session.algorithm is not self._algorithm:
            self._rebuild(session.algorithm)
        self._show_about()
        defaults = session.algorithm.resolve(session.graph.vertex_count, {})
        for name, value in session.values.items():
            self.fields[name].show_value(value, changed=value != defaults[name])
        for name, field in self.options.items():
            field.show_value(getattr(session.options, name))
        self.published.setEnabled(bool(session.overrides))
        self.restart.setVisible(session.needs_restart)
        if self.help.property("role") == "wrong":
            self._say("muted", _HINT)

    def _rebuild(self, algorithm: Algorithm) -> None:
        self._algorithm = algorithm
        for field in self.fields.values():
            field.editor.blockSignals(True)
            field.hide()
            field.deleteLater()
            self._column.removeWidget(field)
        self.fields = {each.name: self._parameter_field(each) for each in algorithm.parameters}
        for place, field in enumerate(self.fields.values(), self._first_field):
            self._column.insertWidget(place, field)
        editors: list[QWidget] = [field.editor for field in self.fields.values()]
        editors += [
            self.published,
            self.without_trail,
            *(field.editor for field in self.options.values()),
        ]
        for before, after in pairwise(editors):
            QWidget.setTabOrder(before, after)
        self.published.setVisible(bool(self.fields))
        self.without_trail.setVisible(bool(algorithm.without_trail))
        self._title.setText(algorithm.title)
        self._source.setText(f"{algorithm.source}. In one cycle, {algorithm.cycle}.")
        self._say("muted", _HINT)

    def _parameter_field(self, parameter: Parameter) -> Field:
        symbol = parameter.symbol if len(parameter.symbol) <= _LONGEST_SHOWN_SYMBOL else ""
        title = " ".join(filter(None, (parameter.title, symbol, "↻" * parameter.restart)))
        apply = partial(self._set_parameter, parameter.name)
        return self._watch(
            Field(title, describe(parameter), apply, parameter.kind, parameter.choices)
        )

    def _option_field(self, name: str) -> Field:
        title, meaning = _OPTIONS[name]
        kind = bool if name == "reduce" else float
        field = Field(f"{title} ↻", meaning, partial(self._set_option, name), kind)
        if isinstance(field.editor, QLineEdit):
            field.editor.setPlaceholderText("none")
        return self._watch(field)

    def _watch(self, field: Field) -> Field:
        field.attended.connect(partial(self._say, "muted"))
        field.refused.connect(partial(self._say, "wrong"))
        field.left.connect(self.left)
        return field

    def _say(self, role: str, text: str) -> None:
        self.help.setText(text)
        restyle(self.help, "role", role)

    def _set_parameter(self, name: str, text: str) -> None:
        """An empty field takes its default again."""
        others = {key: value for key, value in self._session.overrides.items() if key != name}
        self._session.set_parameters(others | {name: text} if text else others)

    def _set_option(self, name: str, text: str) -> None:
        value: object = text == spell(True) if name == "reduce" else text or None
        for kind in float, int:
            with suppress(ValueError):
                value = kind(text)
        self._session.set_option(name, value)
