"""What the last step did: a sentence, the pseudocode that ran, and a decision's candidates."""

import math
from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTextBrowser

from coloring_ants.engine.explanation import Decision
from coloring_ants.engine.result import StopReason
from coloring_ants.gui.common.wording import SIDES
from coloring_ants.gui.session.session import Session

_MOST_CANDIDATES = 40
_HEADINGS = "Vertex", "Color", "Trail", "Greedy", "Chance"


def sentence(session: Session) -> str:
    frame, decision = session.frame, session.decision
    if frame is None:
        return session.note
    explanation, cycle = frame.explanation, frame.snapshot.cycle
    side = f"{SIDES[session.side]}: " if session.comparing else ""
    beat = session.playhead.place(session.side)[0]
    if decision and explanation and beat:
        more = f" ({explanation.unrecorded:,} more are not kept)" if explanation.unrecorded else ""
        place = f"decision {beat.last + 1:,} of {explanation.decisions:,}{more}"
        return f"{side}Cycle {cycle:,}, {place}: {decision.sentence}"
    if not session.outcome_shown:
        return f"{side}Cycle {cycle:,} is under way."
    if explanation:
        return f"{side}Cycle {cycle:,}: {explanation.sentence}"
    if cycle == 0 and frame.result and frame.result.stop in (StopReason.OPTIMAL, StopReason.TARGET):
        return f"{side}The coloring that it starts from is good enough, so no cycle was needed."
    if cycle == 0:
        return f"{side}The start. In each cycle, {session.algorithm.cycle}."
    if frame.result or session.broken:
        return ""
    if session.playing:
        return "Cycles are explained when you step, or run with a delay."
    return f"{side}Cycle {cycle:,}. Press → to have the next one explained."


class ExplainPanel(QTextBrowser):
    """The pseudocode with the lines that ran, and a decision's candidates."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._html = session, ""
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Pseudocode and candidates")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDocumentMargin(6)
        session.frame_changed.connect(self._refresh)

    @property
    def marked(self) -> set[int]:
        """The lines of pseudocode that ran."""
        frame, decision = self._session.frame, self._session.decision
        if decision:
            return {decision.line}
        return frame.explanation.lines if frame and frame.explanation else set()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Show, QEvent.Type.PaletteChange) and self.isVisible():
            self._refresh()
        return super().event(event)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        decision = self._session.decision
        html = f"<p>{escape(sentence(self._session))}</p>{self._pseudocode()}"
        if decision is None:
            hint = "The marked lines ran in the last cycle. " if self.marked else ""
            hint += "Press → for a step, or ↓ for one decision at a time."
            html += (
                f"<p style='color: {self.palette().placeholderText().color().name()}'>{hint}</p>"
            )
        elif len(decision.candidates):
            html += self._candidates(decision)
        if html != self._html:
            place = self.verticalScrollBar().value()
            self._html = html
            self.setHtml(html)
            self.verticalScrollBar().setValue(place)

    @property
    def _highlight(self) -> str:
        accent, ground = self.palette().highlight().color(), self.palette().window().color()
        channels = QColor.red, QColor.green, QColor.blue
        mixed = (round(0.3 * channel(accent) + 0.7 * channel(ground)) for channel in channels)
        return f"background: {QColor(*mixed).name()};"

    def _pseudocode(self) -> str:
        rows, marked = [], self.marked
        for number, line in enumerate(self._session.algorithm.story.lines):
            indent = 3 + 5 * (len(line) - len(line.lstrip()))
            style = f"padding-left: {indent}px; {self._highlight * (number in marked)}"
            rows.append(f"<tr><td style='{style}'>{escape(line.strip())}</td></tr>")
        return f"<table width='100%' cellspacing='1' cellpadding='1'>{''.join(rows)}</table>"

    def _candidates(self, decision: Decision) -> str:
        labels, table = self._session.graph.labels, [_HEADINGS]
        for vertex, color, trail, greedy, chance in decision.candidates[:_MOST_CANDIDATES].tolist():
            name = str(labels[int(vertex)])[:12] if vertex >= 0 else ""
            forces = ["" if math.isnan(force) else f"{force:.3g}" for force in (trail, greedy)]
            share = "< 0.1%" if 0 < chance < 0.001 else f"{chance:.1%}"
            table.append(
                (name, str(int(color) + 1) if color >= 0 else "", forces[0], forces[1], share)
            )
        columns = [place for place in range(5) if any(row[place] for row in table[1:])]
        rows = []
        for number, row in enumerate(table):
            tag = "td" if number else "th"
            cells = (f"<{tag} align='right'>{escape(row[place])}</{tag}>" for place in columns)
            rows.append(f"<tr>{''.join(cells)}</tr>")
        rest = len(decision.candidates) - _MOST_CANDIDATES
        tail = f"<p>and {rest:,} more, none of them likelier</p>" if rest > 0 else ""
        return f"<hr><table width='100%' cellpadding='1'>{''.join(rows)}</table>{tail}"
