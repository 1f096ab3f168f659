"""The card on which a single run ends: the count, what is proven, the names by color, and Save."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QStaticText, QTextOption
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QVBoxLayout

from coloring_ants.engine.replay.ending import (
    SUCCESSES,
    conflicts_left,
    finder,
    had_no_work,
    trail_effect,
)
from coloring_ants.engine.replay.frame import Frame
from coloring_ants.engine.replay.outcome import Outcome
from coloring_ants.engine.result import Result
from coloring_ants.graph.model import Graph
from coloring_ants.graph.periods import Periods, periods_of
from coloring_ants.gui.acting.goals import goal_words
from coloring_ants.gui.acting.pose import pose_of
from coloring_ants.gui.acting.vocabulary import short_name
from coloring_ants.gui.canvas.stage import ink_on
from coloring_ants.gui.common.widgets import button, label
from coloring_ants.gui.endings.harder import Harder
from coloring_ants.gui.endings.whole_lines import SPACING, Lines, WholeLines
from coloring_ants.gui.panels.viewer import Viewer
from coloring_ants.gui.session.player import Player
from coloring_ants.gui.session.settings import Settings
from coloring_ants.support.arrays import Array
from coloring_ants.support.wording import counted

_MOST_CONFLICTS = 12
# Nobody reads more than this on a card, and the saved file has them all.
_MOST_COLORS, _MOST_NAMES = 300, 1000
_NAMES_A_COLOR = 6, 25  # the fewest and the most, in a list that is cut short
_LONGEST_NAME = 60
_GAP = 4

Row = tuple[int | None, str]  # a color and its names, or a remark


class ResultCard(QFrame):
    """What lies between its headline and its buttons scrolls, where the column is short of room."""

    def __init__(
        self,
        settings: Settings,
        player: Player,
        harder: Harder,
        viewer: Viewer,
        save: Callable[[], object],
        ask_fewer: Callable[[], object],
    ) -> None:
        super().__init__()
        self._settings, self._player, self._harder = settings, player, harder
        self._viewer = viewer
        self._has_trail = self._proven = False
        self._size = 0
        self.setObjectName("card")
        self.setAccessibleName("Result")
        self.headline = label("", "strong", wrap=True)
        self.proof, self.finder, self.trail, self.conflicts = (Lines() for _ in range(4))
        self.classes = ClassList(lambda color: viewer.canvas.scene.hue(color))
        self.save = button("Save…", save, viewer)
        self.compare = button("Compare without the trail", self._compare, viewer)
        self.fewer = button("Can it be fewer?", ask_fewer, viewer)
        self.harder = button("", harder.start, viewer)
        for each in self.compare, self.harder:
            each.setObjectName("primary")
        self.scroller = WholeLines(
            self.finder, self.proof, self.conflicts, self.trail, self.classes
        )
        self.scroller.setAccessibleName("Details of the result")
        top = QHBoxLayout()
        top.addWidget(self.headline, 1)
        top.addWidget(self.save)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(8, 6, 8, 6)
        self._column.setSpacing(4)
        self._column.addLayout(top)
        self._column.addWidget(self.scroller, 1)
        self._column.addWidget(self.harder)
        self._column.addWidget(self.compare)
        self._column.addWidget(self.fewer)
        self.hide()
        viewer.look_changed.connect(self._follow_look)

    def present(self, frame: Frame, result: Result) -> None:
        own = self._player.amendment.own
        # What the trail did can be said only of the ants' own coloring.
        by_ants = own is None or (own.colors, own.conflicts) == (result.colors, result.conflicts)
        pose = pose_of(frame, best=True)
        colored = not pose.shows_refutation
        title, proven = goal_words(pose).ending(result)
        self.headline.setText(title)
        for line, text in (
            (self.proof, proven),
            (self.finder, finder(frame) if colored and not pose.at_goal else ""),
            (self.conflicts, conflicts_left(result, _MOST_CONFLICTS) if colored else ""),
            (self.trail, trail_effect(frame) if by_ants and not pose.at_goal else ""),
        ):
            line.setText(text)
            line.setVisible(bool(text))
        periods = pose.columns if pose.at_goal and pose.goal.has_periods else 0
        rows = rows_of(result.graph, result.assignment, periods) if colored else []
        if pose.goal.has_periods:
            rows = _with_head_counts(rows, periods_of(result.graph, result.assignment))
        self.classes.set_rows(rows)
        self.save.setVisible(colored)
        self._offer(frame, result, by_ants)
        self.scroller.verticalScrollBar().setValue(0)
        self._follow_look()
        self.show()

    def _offer(self, frame: Frame, result: Result, by_ants: bool) -> None:
        """Each button is there only if it leads somewhere."""
        algorithm, outcome = frame.setup.algorithm, Outcome.of(result, frame.target)
        # No trail has guided the ants of the first cycle.
        at_once = algorithm.has_ants and result.cycles == 1 and result.stop in SUCCESSES
        # A proof may show only afterward that the start could not be beaten.
        in_vain = result.optimal and bool(result.progress) and not result.progress[-1].cycle
        idle = had_no_work(result) or at_once or (in_vain and not algorithm.proves)
        idle = idle and by_ants and not frame.snapshot.goal
        self.harder.setText(self._harder.label)
        self.harder.setVisible(idle and not self._player.broken)
        self._has_trail = bool(algorithm.without_trail) and not idle and result.cycles > 0
        self._proven = result.optimal or (
            outcome.missed and 0 < (frame.target or 0) < result.lower_bound
        )
        question = "How few will do?" if outcome.missed else "Can it be fewer?"
        self.fewer.setText("Show why" if self._proven and not frame.only_refutes else question)

    def fit(self, width: int, room: int) -> None:
        """Take what the contents need of `room`, and leave the comparison out if it is short."""
        margins = self.contentsMargins() + self._column.contentsMargins()
        inner = width - margins.left() - margins.right()
        self.headline.ensurePolished()
        beside = inner - self.save.sizeHint().width() - self._column.spacing()
        frame = max(self.headline.heightForWidth(beside), self.save.sizeHint().height())
        frame += margins.top() + margins.bottom() + self._column.spacing()
        line = self.proof.fontMetrics().height()
        height = self.fewer.sizeHint().height() + self._column.spacing()
        self.compare.setVisible(self._has_trail and frame + 2 * height + 4 * line <= room)
        frame += height * sum(
            not each.isHidden() for each in (self.compare, self.harder, self.fewer)
        )
        body = self.scroller.height_within(inner, max(2 * line + SPACING, room - frame))
        self.setMaximumHeight(frame + body)

    def _follow_look(self) -> None:
        self.classes.update()
        self.fewer.setVisible(not (self._proven and self._viewer.look.clique))
        if self._size != (size := self._viewer.look.text_size):
            self._size = size
            self.headline.setStyleSheet(f"font-size: {max(17, size)}px;")

    def _compare(self) -> None:
        self._settings.compare_without_trail()
        self._player.play()


def rows_of(graph: Graph, colors: Array, periods: int = 0) -> list[Row]:
    """A timetable's `periods` are listed even if they are empty."""
    used = np.union1d(colors, np.arange(min(periods, _MOST_COLORS))).tolist()
    share = int(np.clip(_MOST_NAMES // max(1, len(used)), *_NAMES_A_COLOR))
    most = len(colors) if len(colors) <= _MOST_NAMES else share
    rows: list[Row] = []
    for color in used[:_MOST_COLORS]:
        members = np.flatnonzero(colors == color)
        names = ", ".join(
            short_name(graph, each, _LONGEST_NAME) for each in members[:most].tolist()
        )
        rest = len(members) - most
        rows.append((color, f"{names} and {rest:,} more" if rest > 0 else names or "(empty)"))
    if len(used) > _MOST_COLORS:
        rows.append((None, f"Save lists the other {counted(len(used) - _MOST_COLORS, 'color')}."))
    return rows


def _with_head_counts(rows: list[Row], periods: Periods) -> list[Row]:
    return [
        (color, f"{periods.spelled(color)}: {names}")
        if color is not None and any(periods.heads[color : color + 1])
        else (color, names)
        for color, names in rows
    ]


class ClassList(Lines):
    """Paints only the rows in sight. It is a label so as to take the labels' type."""

    def __init__(self, hue: Callable[[int], str]) -> None:
        super().__init__()
        self.hue = hue  # as in the picture
        self.rows: list[Row] = []
        self._laid: dict[int, list[tuple[int, QStaticText]]] = {}  # by width: each row's bottom
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.setAccessibleName("Names by color")

    def set_rows(self, rows: list[Row]) -> None:
        self.rows = rows
        spoken = (names if color is None else f"{color + 1}: {names}." for color, names in rows)
        self.setAccessibleDescription(" ".join(spoken))
        self._forget_layout()

    def spans(self) -> list[tuple[int, int]]:
        ends = pairwise([0, *(bottom for bottom, _ in self._lay_out(self.width()))])
        return [span for top, bottom in ends for span in self.split(top, bottom - _GAP)]

    def heightForWidth(self, width: int) -> int:
        laid = self._lay_out(width)
        return laid[-1][0] if laid else 0

    def sizeHint(self) -> QSize:
        return QSize(0, 0)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 0)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._forget_layout()

    def paintEvent(self, event: QPaintEvent) -> None:
        line, chip, top = self.fontMetrics().height(), self._chip_width(), 0
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for (color, _), (bottom, text) in zip(
                self.rows, self._lay_out(self.width()), strict=True
            ):
                if bottom >= event.rect().top() and top <= event.rect().bottom():
                    if color is not None:
                        _paint_chip(painter, QRectF(0, top, chip, line), color, self.hue(color))
                    painter.setPen(self.palette().windowText().color())
                    painter.drawStaticText(QPointF(chip + 2 * _GAP, top), text)
                top = bottom

    def _chip_width(self) -> int:
        highest = max((color or 0 for color, _ in self.rows), default=0) + 1
        return self.fontMetrics().horizontalAdvance(str(highest)) + 3 * _GAP

    def _forget_layout(self) -> None:
        self._laid = {}
        self.updateGeometry()
        self.update()

    def _lay_out(self, width: int) -> list[tuple[int, QStaticText]]:
        if width not in self._laid:
            if len(self._laid) > 4:
                self._laid.clear()
            option, room = QTextOption(), max(40, width - self._chip_width() - 2 * _GAP)
            option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
            laid, bottom = self._laid.setdefault(width, []), 0
            for _, names in self.rows:
                text = QStaticText(names)
                text.setTextFormat(Qt.TextFormat.PlainText)
                text.setTextOption(option)
                text.setTextWidth(room)
                text.prepare(font=self.font())
                bottom += max(round(text.size().height()), self.fontMetrics().height()) + _GAP
                laid.append((bottom, text))
        return self._laid[width]


def _paint_chip(painter: QPainter, box: QRectF, color: int, hue: str) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(hue))
    painter.drawRoundedRect(box, _GAP, _GAP)
    painter.setPen(ink_on(hue))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(color + 1))
