"""The strip under the canvas: the formula with its numbers, what it means, and its sliders."""

from html import escape

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHBoxLayout, QLabel, QSizePolicy, QVBoxLayout, QWidget

from coloring_ants.algorithms.base import Algorithm
from coloring_ants.gui.acting.notation import Part, row
from coloring_ants.gui.acting.weighing import choice_at, formulas_of, values_in
from coloring_ants.gui.acting.worked import Term, Worked, shown_parameters, worked_at
from coloring_ants.gui.canvas.layers.terms import ink_of
from coloring_ants.gui.canvas.widget import Canvas
from coloring_ants.gui.common.theme import faded
from coloring_ants.gui.panels.math_type import Type, set_in_type
from coloring_ants.gui.panels.slider import ParameterSlider
from coloring_ants.gui.panels.viewer import Viewer
from coloring_ants.gui.session.document import Document
from coloring_ants.gui.session.player import Player
from coloring_ants.gui.session.settings import Settings

_HEIGHT = 2.85  # of the formula, in ems
_SMALLEST_TYPE = 22


class FormulaLine(QWidget):
    """The formula alone. It shrinks to fit."""

    pointed = Signal(str)  # a term, or none
    clicked = Signal(str)

    def __init__(self, viewer: Viewer) -> None:
        super().__init__()
        self._look, self.lit = viewer.look, ""
        self._formula: Part = row()
        self._set: tuple[object, Type] | None = None
        self.setMouseTracking(True)
        self.setAccessibleName("Formula")

    @property
    def type_size(self) -> int:
        return max(_SMALLEST_TYPE, round(1.25 * self._look.text_size))

    @property
    def type(self) -> Type:
        """In the widget's own coordinates."""
        key = self._formula, self.size(), self.type_size
        if self._set is None or self._set[0] != key:
            size, room = self.type_size, self.width() - 8
            while (placed := set_in_type(self._formula, size)).box.width() > room and size > 8:
                size = max(8, min(size - 1, round(size * room / placed.box.width())))
            x, y = (self.width() - placed.box.width()) / 2, self.height() / 2 + 0.28 * size
            self._set = key, placed.moved(x, y)
        return self._set[1]

    def show_formula(self, formula: Part, lit: str) -> None:
        self._formula, self.lit = formula, lit
        self.setFixedHeight(round(_HEIGHT * self.type_size))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, placed = self._look.theme, self.type
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for term, box in placed.terms:
                if term == self.lit:
                    painter.setPen(QPen(QColor(ink_of(term, theme)), 1.5))
                    painter.setBrush(faded(ink_of(term, theme), 0.14))
                    painter.drawRoundedRect(box.adjusted(-2, -1, 2, 0), 4, 4)
            for piece in placed.pieces:
                ink = QColor(ink_of(piece.term, theme))
                if piece.font is None:
                    painter.fillRect(piece.box, ink)
                else:
                    painter.setPen(ink)
                    painter.setFont(piece.font)
                    painter.drawText(piece.start, piece.text)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointed.emit(self._term_at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit(self._term_at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit("")

    def _term_at(self, place: QPointF) -> str:
        def gap(box: QRectF) -> float:
            return (box.center() - place).manhattanLength()

        boxes = self.type.terms
        near = [(gap(box), it) for it, box in boxes if box.adjusted(-6, -4, 6, 4).contains(place)]
        return min(near, default=(0, ""))[1]


class FormulaStrip(QWidget):
    """A term is lit by the mouse, else by a click or the keys, else by the step being acted."""

    def __init__(
        self,
        document: Document,
        settings: Settings,
        player: Player,
        viewer: Viewer,
    ) -> None:
        super().__init__()
        self._parts = document, settings, player
        self._settings, self._player, self._viewer = settings, player, viewer
        self.worked: Worked | None = None
        self._pointed = self._held = ""
        self._algorithm: Algorithm | None = None
        self._source: tuple[object, ...] = ()
        self.sliders: dict[str, ParameterSlider] = {}
        self.line, self.words = FormulaLine(viewer), QLabel()
        self.words.setTextFormat(Qt.TextFormat.RichText)
        self.words.setWordWrap(True)
        self.words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.words.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._row = QHBoxLayout()
        self._row.setSpacing(14)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 4, 10, 3)
        column.setSpacing(1)
        column.addWidget(self.line)
        column.addWidget(self.words)
        column.addLayout(self._row)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.hide()
        self.line.pointed.connect(self._point)
        self.line.clicked.connect(self._hold)
        viewer.repainted.connect(self._refresh)
        settings.changed.connect(self._refresh)

    @property
    def lit(self) -> Term | None:
        if (worked := self.worked) is None:
            return None
        return worked.term(self._pointed) or worked.term(self._held) or worked.term(worked.acted)

    @property
    def _selected(self) -> Canvas:
        """A new side is selected before it has its canvas."""
        return self._viewer.canvases[: self._settings.side + 1][-1]

    def light_next_term(self) -> None:
        self._viewer.change(formula=True)
        names = ["", *(term.name for term in (self.worked.terms if self.worked else ())), ""]
        self._hold(names[names.index(self._held) + 1 if self._held in names else 1])

    def _point(self, term: str) -> None:
        if term != self._pointed:
            self._pointed = term
            self._refresh()

    def _hold(self, term: str) -> None:
        self._held = "" if term == self._held else term
        self._refresh()

    def _refresh(self) -> None:
        look, algorithm = self._viewer.look, self._settings.algorithm
        declared = formulas_of(algorithm) is not None
        self._player.dwells = look.formula and declared
        if not look.formula and self.isHidden():
            return
        self.setVisible(look.formula)
        selected = self._selected
        pose = selected.scene.pose
        if (pose, look.lit_vertex, look.formula) != self._source:
            self._source = pose, look.lit_vertex, look.formula
            self.worked = worked_at(pose, look.lit_vertex) if look.formula else None
        worked, lit = self.worked, self.lit
        glow = worked and (lit.glow if lit else worked.glow)
        # The trail's own motion must stay in sight while it is acted out.
        dims = bool(worked and lit and (not worked.glow or self._pointed or self._held))
        for canvas in self._viewer.canvases:
            wanted = (glow, dims) if glow and canvas is selected else None
            if canvas.scene.glow != wanted:
                canvas.scene.glow = wanted
                canvas.update()
        if algorithm is not self._algorithm:
            self._add_sliders(algorithm)
        self.line.setVisible(declared)
        self.line.show_formula(row(*worked.pieces) if worked else row(), lit.name if lit else "")
        self.line.setAccessibleDescription(f"{worked.title}: {worked.text}" if worked else "")
        absent = (
            ""
            if declared
            else escape(f"{algorithm.title} has no formula here. Explain shows its steps.")
        )
        self.words.setText(self._words(worked, lit) if worked else absent)
        if self.words.styleSheet() != (
            sheet := f"font-size: {max(14, round(0.85 * look.text_size))}px"
        ):
            self.words.setStyleSheet(sheet)
            self.words.ensurePolished()
        self.words.setFixedHeight((1 + declared) * self.words.fontMetrics().lineSpacing() + 4)

    def _words(self, worked: Worked, lit: Term | None) -> str:
        theme = self._viewer.look.theme
        keys = " &nbsp; ".join(
            f"<b style='color: {ink_of(term.name, theme)}'>{escape(term.symbol)}</b>&nbsp;"
            + escape(term.label).replace(" ", "&nbsp;")
            for term in worked.terms
            if term.label
        )
        scene = self._selected.scene
        if lit:
            return "<b>What if:</b> " * bool(scene.pose.what_if) + escape(lit.words)
        title = f"{scene.title}: {worked.title}" if scene.title else worked.title
        if not worked.values and choice_at(scene.pose):
            title += ". This choice’s numbers cannot all be shown"
        elif not worked.values and not (self._player.playing or self._player.ended):
            small = self._parts[0].graph.vertex_count <= self._player.most_detailed_vertices
            title += ". Press ↓ until an ant chooses" if small else ". A smaller graph gets numbers"
        return f"<b>{escape(title)}.</b><br>{escape(self._delay(worked)) or keys}"

    def _delay(self, worked: Worked) -> str:
        """When the values that are chosen now will act, if the numbers shown are of others."""
        frame, algorithm = self._player.frame, self._settings.algorithm
        if frame is None or not worked.values:
            return ""
        real, chosen = values_in(frame), self._settings.values
        used = [
            f"{algorithm.parameter(name).symbol or name} = {real[name]:g}"
            for name in real.keys() & chosen.keys()
            if worked.term(name)
            if real[name] != chosen[name] or real[name] != worked.values[name]
        ]
        cycle, used = frame.snapshot.cycle, sorted(used)
        later = "the next run" if frame.result else f"cycle {cycle + 1:,}"
        return f"Cycle {cycle:,} keeps {' and '.join(used)}; a change acts from {later}." * bool(
            used
        )

    def _add_sliders(self, algorithm: Algorithm) -> None:
        self._algorithm, self._held = algorithm, ""
        for slider in self.sliders.values():
            slider.track.blockSignals(True)  # or it might show itself again before it is gone
            slider.hide()
            slider.deleteLater()
        names = shown_parameters(algorithm)
        self.sliders = {name: ParameterSlider(*self._parts, name, brief=True) for name in names}
        for slider in self.sliders.values():
            slider.left.connect(self._viewer.setFocus)
            self._row.addWidget(slider, 1)
