"""Plays a recorded run on the canvas, under a bar that says whether it ends as recorded."""

from PySide6.QtWidgets import QHBoxLayout, QToolButton

from coloring_ants.engine.result import Result
from coloring_ants.gui.acting.beats import Pace
from coloring_ants.gui.common.widgets import Banner
from coloring_ants.gui.controls.run_controls import DELAYS
from coloring_ants.gui.experiments.recorded import Recorded, name_of
from coloring_ants.gui.panels.viewer import Viewer
from coloring_ants.gui.session.session import Session
from coloring_ants.support.wording import counted

_WATCHED_MILLISECONDS = 8000
_LONGEST_DELAY = 300


class ReplayBar(Banner):
    """The bar above the canvas while a recorded run is replayed."""

    def __init__(self, session: Session, viewer: Viewer) -> None:
        super().__init__()
        self._session, self._viewer = session, viewer
        self._recorded: Recorded | None = None
        self._said = ""
        self.skip = self._add_button("Skip to the end")
        self.skip.clicked.connect(self._skip)
        self.original = self._add_button("Show the recorded coloring")
        self.original.setCheckable(True)
        self.original.toggled.connect(self._show_original)
        session.player.frame_changed.connect(self._follow)

    def play(self, recorded: Recorded) -> None:
        self._leave()
        # Slow enough to be watched, unless it has too many cycles for that.
        longest = min(_WATCHED_MILLISECONDS / max(recorded.record["cycles"], 1), _LONGEST_DELAY)
        speed = Pace.CYCLE, max(delay for delay in DELAYS if delay <= longest)
        self._session.set_up(
            recorded.graph, [recorded.setup], recorded.options, opened=recorded.opened, speed=speed
        )
        self._recorded = recorded
        self._session.player.play()
        self._follow()

    def _add_button(self, text: str) -> QToolButton:
        button, row = QToolButton(), self.layout()
        assert isinstance(row, QHBoxLayout)
        button.setText(text)
        button.setObjectName("framed")
        button.clicked.connect(lambda: self._viewer.setFocus())
        row.insertWidget(row.count() - 1, button)
        return button

    def _leave(self) -> None:
        self._recorded, self._said = None, ""
        self.original.setChecked(False)
        self.hide()

    def _skip(self) -> None:
        if self._recorded:
            self._session.player.go_to(self._recorded.record["cycles"] + 1)

    def _show_original(self, on: bool) -> None:
        recorded = self._recorded
        self._session.player.amend_result(recorded.in_place_of if on and recorded else None)
        if recorded:
            self._viewer.change(best=False)  # so that the vertices move to their classes
            self._viewer.change(best=True)

    def _follow(self) -> None:
        player = self._session.player
        recorded = self._recorded
        if recorded is None:
            return
        now = self._session.document.graph, player.setups, player.run_options
        if now != (recorded.graph, [recorded.setup], recorded.options):
            self._leave()
            return
        result = player.amendment.own
        if result is None or result.stop == "interrupted":
            result = None
            self.original.setChecked(False)
        differs = result is not None and not recorded.agrees(result)
        self.skip.setVisible(result is None)
        self.original.setVisible(differs)
        if (text := _news(recorded, result, differs)) != self._said:
            self._said = text
            self.tell(text, wrong=differs)


def _news(recorded: Recorded, result: Result | None, differs: bool) -> str:
    name, cycles = name_of(recorded.record), counted(recorded.record["cycles"], "cycle")
    then = _outcome(recorded.verdict.colors, recorded.verdict.conflicts)
    if result is None:
        return f"Replaying {name}, which ended with {then} after {cycles}."
    if not differs:
        return f"The replay of {name} ended on the recorded coloring: {then}."
    return (
        f"The replay ended on another coloring ({_outcome(result.colors, result.conflicts)}) "
        f"than the recorded run ({then}). {recorded.cause_of_difference}"
    )


def _outcome(colors: int, conflicts: int) -> str:
    return counted(colors, "color") + f" and {counted(conflicts, 'conflict')}" * bool(conflicts)
