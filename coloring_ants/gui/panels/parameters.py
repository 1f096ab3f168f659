"""The algorithm's parameters, made from its declaration, and the run's options."""

from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QPushButton, QToolButton, QVBoxLayout, QWidget

from coloring_ants.algorithms.base import Algorithm
from coloring_ants.algorithms.parameters import Parameter, spell
from coloring_ants.engine.options import OPTIONS, RUN_OPTIONS
from coloring_ants.gui.common.widgets import label, scrolling
from coloring_ants.gui.panels.fields import Field
from coloring_ants.gui.panels.slider import Track, has_slider
from coloring_ants.gui.session.document import Document
from coloring_ants.gui.session.player import Player
from coloring_ants.gui.session.settings import Settings

_HINT = "Point at a parameter to read what it does. Those marked ↻ act from the next restart."
_LONGEST_SHOWN_SYMBOL = 3


def describe(parameter: Parameter) -> str:
    symbol = f" ({parameter.symbol})" if parameter.symbol else ""
    restart = " Needs a restart." if parameter.restart else ""
    return (
        f"{parameter.name}{symbol}: {parameter.meaning}{restart}\n"
        f"Default: {parameter.default_text}, {parameter.source}."
    )


def about_text(document: Document, settings: Settings, player: Player) -> str:
    """A note is for the target, or else for the colors being tried, if they can suffice."""
    algorithm, frame, colors = settings.algorithm, player.frame, settings.options.colors
    if colors is None and frame is not None:
        colors = max(frame.snapshot.available, frame.snapshot.lower_bound)
    if algorithm.note is None or colors is None:
        return algorithm.about
    return f"{algorithm.about} {algorithm.note(document.graph, settings.values, colors)}"


def _when_empty(settings: Settings) -> dict[str, str]:
    """What holds in each empty field. Either limit replaces the algorithm's whole stop rule."""
    texts = dict.fromkeys(("colors", "time_limit", "max_cycles"), "none")
    if settings.options.limited:
        return texts
    if (seconds := settings.algorithm.time_limit) is not None:
        return texts | {"time_limit": spell(seconds)}
    return texts | {"max_cycles": "own rule"}


class ParameterPanel(QWidget):
    """The fields for the algorithm's parameters and the run's options."""

    left = Signal()

    def __init__(self, document: Document, settings: Settings, player: Player) -> None:
        super().__init__()
        self._document, self._settings, self._player = document, settings, player
        self._algorithm: Algorithm | None = None
        self.fields: dict[str, Field] = {}
        self.tracks: dict[str, Track] = {}
        self.help = label(_HINT, "muted", wrap=True)
        self.options = {
            name: self._option_field(name) for name in RUN_OPTIONS if OPTIONS[name].words.title
        }
        self.new_seed = QToolButton()
        self.new_seed.setStyleSheet("padding: 0")
        self.options["seed"].row.addWidget(self.new_seed, 0, 1)
        self.published = QPushButton("Published values")
        self.published.setToolTip("Give every parameter its default again")
        self.published.clicked.connect(self._use_published)
        self.without_trail = QPushButton("Compare without the trail")
        self.change_rules = QPushButton("Change this colony")
        self.restart = QPushButton("Restart to apply ↻")
        self.restart.clicked.connect(player.restart)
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
        column.addWidget(self._title)
        column.addSpacing(4)
        self._first_field = column.count()
        column.addWidget(self.published)
        column.addWidget(self.without_trail)
        column.addWidget(self.change_rules)
        column.addSpacing(8)
        for field in self.options.values():
            column.addWidget(field)
        column.addSpacing(10)
        column.addWidget(self.about)
        column.addWidget(self._source)
        column.addStretch()
        footer = QVBoxLayout()
        footer.setContentsMargins(6, 0, 8, 0)
        footer.addWidget(self.restart)
        footer.addWidget(self.help)
        outer = QVBoxLayout(self)
        outer.setContentsMargins(0, 0, 0, 0)
        outer.addWidget(scrolling(content), 1)
        outer.addLayout(footer)
        settings.changed.connect(self._refresh)
        player.frame_changed.connect(self._show_about)
        self._refresh()

    def _show_about(self) -> None:
        self.about.setText(about_text(self._document, self._settings, self._player))

    def _refresh(self) -> None:
        settings = self._settings
        if settings.algorithm is not self._algorithm:
            self._rebuild(settings.algorithm)
        self._show_about()
        defaults = settings.algorithm.resolve(self._document.graph.vertex_count, {})
        for name, value in settings.values.items():
            self.fields[name].show_value(value, changed=value != defaults[name])
        for name, field in self.options.items():
            value = getattr(settings.options, name)
            field.show_value(OPTIONS[name].titles().get(value, value))
        for name, text in _when_empty(settings).items():
            self.options[name].show_when_empty(text)
        self.published.setEnabled(bool(settings.overrides))
        self.restart.setVisible(self._player.needs_restart)

    def _rebuild(self, algorithm: Algorithm) -> None:
        self._algorithm = algorithm
        for field in self.fields.values():
            field.editor.blockSignals(True)
            field.hide()
            field.deleteLater()
            self._column.removeWidget(field)
        self.tracks = {}
        self.fields = {each.name: self._parameter_field(each) for each in algorithm.parameters}
        for place, field in enumerate(self.fields.values(), self._first_field):
            self._column.insertWidget(place, field)
        editors: list[QWidget] = [field.editor for field in self.fields.values()]
        editors += [
            self.published,
            self.without_trail,
            self.change_rules,
            *(field.editor for field in self.options.values()),
        ]
        for before, after in pairwise(editors):
            QWidget.setTabOrder(before, after)
        self.published.setVisible(bool(self.fields))
        self.without_trail.setVisible(bool(algorithm.without_trail))
        self.change_rules.setVisible(algorithm.rules_source is not None)
        self._title.setText(algorithm.title)
        self._source.setText(f"{algorithm.source}. In one cycle, {algorithm.cycle}.")
        self.help.setText(_HINT)

    def _parameter_field(self, parameter: Parameter) -> Field:
        symbol = parameter.symbol if len(parameter.symbol) <= _LONGEST_SHOWN_SYMBOL else ""
        title = " ".join(filter(None, (parameter.title, symbol, "↻" * parameter.restart)))
        apply = partial(self._set_parameter, parameter.name)
        field = Field(title, describe(parameter), apply, parameter.kind, parameter.choices)
        if has_slider(parameter):
            track = Track(self._document, self._settings, self._player, parameter.name)
            self.tracks[parameter.name] = track
            track.follow()
            track.dragged.connect(partial(field.show_value, changed=True))
            track.sliderPressed.connect(field.drop_edit)
            track.sliderReleased.connect(self._refresh)
            track.left.connect(self.left)
            field.row.addWidget(track, 1, 0, 1, 3)
        return self._watch(field)

    def _option_field(self, name: str) -> Field:
        kind = bool if RUN_OPTIONS[name].metavar is None else float
        words, apply = OPTIONS[name].words, partial(self._set_option, name)
        choices = tuple(OPTIONS[name].titles().values())
        field = Field(f"{words.title} ↻", words.meaning, apply, kind, choices)
        if choices:
            field.editor.setFixedWidth(field.editor.sizeHint().width() + 8)
        return self._watch(field)

    def _watch(self, field: Field) -> Field:
        field.attended.connect(self.help.setText)
        field.left.connect(self.left)
        return field

    def _use_published(self) -> None:
        settings = self._settings
        for field in self.fields.values():
            field.drop_edit()
        if settings.teaching:
            settings.use_published_values()
        else:
            settings.set_parameters({})

    def _set_parameter(self, name: str, text: str) -> None:
        """An empty field takes its default again."""
        others = {key: value for key, value in self._settings.overrides.items() if key != name}
        self._settings.set_parameters(others | {name: text} if text else others)

    def _set_option(self, name: str, text: str) -> None:
        self._settings.set_option(name, OPTIONS[name].typed(text))
