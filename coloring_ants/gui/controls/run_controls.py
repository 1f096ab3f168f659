"""The Run menu and its toolbar: the algorithm, start, step, stop and the delay."""

from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QSpinBox, QToolBar, QToolButton

from coloring_ants.engine.replay.until import IMPROVEMENT, LEGAL
from coloring_ants.gui.controls.algorithm_box import AlgorithmBox
from coloring_ants.gui.controls.commands import Commands
from coloring_ants.gui.controls.speed import Speed
from coloring_ants.gui.session.session import Session


class RunControls(QObject):
    """The actions and widgets that start, step and stop the run."""

    left = Signal()

    def __init__(self, session: Session, commands: Commands, bar: QToolBar) -> None:
        super().__init__(bar)
        self._session, self._commands = session, commands
        self.algorithm = AlgorithmBox()
        self.algorithm.textActivated.connect(self._choose)
        bar.addWidget(self.algorithm)
        self.start = commands.add("Run", "Start", session.toggle, "Space")
        self.start.setWhatsThis("Start, pause, resume")
        self.step = commands.add("Run", "S&tep", session.step, "Right", "step")
        self.back = commands.add("Run", "&Back", session.back, "Left", "back")
        self.inside = commands.add(
            "Run", "Next &decision", partial(session.by_decision, session.step), "Down"
        )
        commands.add("Run", "Previous decision", partial(session.by_decision, session.back), "Up")
        commands.add("Run", "Go to the beginning", lambda: session.go_to(0), "Home")
        commands.add(
            "Run", "Go to the furthest cycle", lambda: session.go_to(session.extent), "End"
        )
        commands.separate("Run")
        commands.add("Run", "Run until an &improvement", lambda: session.play(IMPROVEMENT), "I")
        commands.add("Run", "Run &until a legal coloring", lambda: session.play(LEGAL), "U")
        self.stop = commands.add("Run", "St&op", session.stop, "Esc", "stop")
        self.restart = commands.add("Run", "&Restart", session.restart, "R", "restart")
        self.new_seed = commands.add("Run", "Restart with a &new seed", self._reseed, "N", "dice")
        commands.separate("Run")
        self.speed = Speed(session, commands)
        self.speed.left.connect(self.left)
        self.delay = self.add_to(bar)
        session.state_changed.connect(self._refresh)
        self._refresh()

    def add_to(self, bar: QToolBar) -> QSpinBox:
        """Put the buttons, the paces and the delay on a toolbar. Returns the delay's field."""
        bar.addActions([self.start, self.back, self.step, self.stop, self.restart])
        for action in self.back, self.stop, self.restart:
            button = bar.widgetForAction(action)
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        primary = bar.widgetForAction(self.start)
        primary.setObjectName("primary")
        primary.setMinimumWidth(primary.fontMetrics().horizontalAdvance("Resume") + 38)
        bar.addSeparator()
        return self.speed.add_to(bar)

    def _choose(self, name: str) -> None:
        if name != self._session.algorithm.name:
            self._session.set_algorithm(name)
        self.left.emit()

    def _reseed(self) -> None:
        self._session.set_option("seed", None)
        if self._session.needs_restart:
            self._session.restart()

    def _refresh(self) -> None:
        session = self._session
        begun = session.cycle > 0 and not session.ended
        text = "Pause" if session.playing else "Resume" if begun else "Start"
        self.start.setText(text)
        self.start.setToolTip(f"{text} (Space)")
        self._commands.set_icon(self.start, "pause" if session.playing else "start", on_accent=True)
        for action in self.step, self.inside:
            action.setEnabled(not session.ended or not session.at_rest)
        self.back.setEnabled(session.cycle > 0 or not session.at_rest)
        self.stop.setEnabled(session.playing or begun or not session.at_rest)
        # A saved run may name an algorithm that is not in the list.
        self.algorithm.setPlaceholderText(session.algorithm.name)
        self.algorithm.setCurrentIndex(self.algorithm.findText(session.algorithm.name))
