"""Shows the card of a result, or of a comparison, when the runs have ended."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QBoxLayout, QWidgetItem

from coloring_ants.gui.common.widgets import laid_out
from coloring_ants.gui.endings.comparison_card import ComparisonCard
from coloring_ants.gui.endings.harder import Harder
from coloring_ants.gui.endings.result_card import ResultCard
from coloring_ants.gui.panels.viewer import Viewer
from coloring_ants.gui.session.session import Session

# The scoreboard's figures and chart need this many text sizes, or at most this many of its widths.
_SCOREBOARD_LINES, _SCOREBOARD_SHAPE = 21, 1.15
_MOST_LISTED_VERTICES, _WITH_LARGE_GRAPH = 100, 1.35
_STRETCH = 100  # far above the scoreboard's, so that the card gets all that it may take


class Endings(QObject):
    """A result's card goes at the end of `rows`, and a comparison's lies on the viewer."""

    def __init__(
        self,
        session: Session,
        viewer: Viewer,
        rows: QBoxLayout,
        save: Callable[[], object],
        ask_fewer: Callable[[], object],
    ) -> None:
        super().__init__(viewer)
        self._session, self._rows, self._look = session, rows, viewer.look
        self._shown: tuple[object, ...] = ()
        harder = Harder(session)
        self.card = ResultCard(session.settings, session.player, harder, viewer, save, ask_fewer)
        self.comparison = ComparisonCard(session, harder, viewer)
        rows.addWidget(self.card, _STRETCH)
        if column := rows.parentWidget():
            column.installEventFilter(self)
        session.player.frame_changed.connect(self._refresh)
        session.player.state_changed.connect(self._refresh)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._fit_card()
        return False

    def _refresh(self) -> None:
        player = self._session.player
        frames = player.frames if player.ended and self._session.document.graph.vertex_count else ()
        results = [frame.result for frame in frames if frame.result]
        # The worker sends the same ending anew after any order, such as a change of mode.
        shown = tuple(
            (
                frame.setup,
                (result.cycles, result.colors, result.conflicts, result.lower_bound),
                None if frame.control is None else len(frame.control),
                player.broken,
            )
            for frame, result in zip(frames, results, strict=False)
            if len(results) == len(frames)
        )
        if shown == self._shown:
            return
        self._shown = shown
        if len(shown) == 1:
            self.card.present(frames[0], results[0])
            self._fit_card()
        else:
            self.card.hide()
        if len(shown) == 2:
            self.comparison.present()
        else:
            self.comparison.withdraw()

    def _fit_card(self) -> None:
        rows, column = self._rows, self.card.parentWidget()
        if len(self._shown) != 1 or column is None:
            return
        area = column.rect().marginsRemoved(rows.contentsMargins())
        lines = _SCOREBOARD_LINES * self._look.text_size
        # On a large graph the chart says more than the list of names does.
        large = self._session.document.graph.vertex_count > _MOST_LISTED_VERTICES
        needed = min(lines, _SCOREBOARD_SHAPE * area.width()) * (_WITH_LARGE_GRAPH if large else 1)
        room = area.height() - round(needed)
        for widget in laid_out(rows):
            item = QWidgetItem(widget)
            if not item.isEmpty() and not rows.stretch(rows.indexOf(widget)):
                wanted = max(item.heightForWidth(area.width()), item.minimumSize().height())
                room -= wanted + rows.spacing()
        self.card.fit(area.width(), room)
