"""The Run menu and its toolbar: the algorithm, start, step, stop and the delay."""

import bisect

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QSlider, QSpinBox, QToolBar, QToolButton

from coloring_ants.engine.replay.until import IMPROVEMENT, LEGAL
from coloring_ants.gui.common.widgets import label
from coloring_ants.gui.controls.algorithm_box import AlgorithmBox
from coloring_ants.gui.controls.commands import Commands
from coloring_ants.gui.session.session import Session

DELAYS = (0, 10, 20, 50, 100, 200, 300, 500, 750, 1000, 2000)


class RunControls(QObject):
    """The actions and widgets that start, step and stop the run."""

    left = Signal()

    def __init__(self, session: Session, commands: Commands, bar: QToolBar, delay: int) -> None:
        super().__init__(bar)
        self._session, self._commands = session, commands
        self.algorithm = AlgorithmBox()
        self.algorithm.textActivated.connect(self._choose)
        bar.addWidget(self.algorithm)
        bar.addSeparator()
        self.start = commands.add("Run", "Start", session.toggle, "Space")
        self.start.setWhatsThis("Start, pause, resume")
        self.step = commands.add("Run", "S&tep", session.step, "Right", "step")
        self.back = commands.add("Run", "&Back", session.back, "Left", "back")
        self.inside = commands.add("Run", "&Decision", session.step_inside, "Down", "inside")
        self.inside.setToolTip("Step inside a cycle, one decision at a time (Down; Up goes back)")
        commands.add("Run", "Previous decision", session.back_inside, "Up")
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
        bar.addActions([self.start, self.back, self.step, self.inside, self.stop, self.restart])
        for action in self.back, self.restart:
            button = bar.widgetForAction(action)
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        primary = bar.widgetForAction(self.start)
        primary.setObjectName("primary")
        primary.setMinimumWidth(primary.fontMetrics().horizontalAdvance("Resume") + 48)
        bar.addSeparator()
        commands.separate("Run")
        commands.add("Run", "&Faster", lambda: self._shift_delay(-1), "+ =")
        commands.add("Run", "&Slower", lambda: self._shift_delay(1), "-")
        self._slider = QSlider(Qt.Orientation.Horizontal)
        self._slider.setMaximum(len(DELAYS) - 1)
        self._slider.setPageStep(1)
        self._slider.setFixedWidth(80)
        self._slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.delay = QSpinBox(maximum=10_000, singleStep=10, suffix=" ms")
        self.delay.setKeyboardTracking(False)
        self.delay.setAccessibleName("Delay after each cycle")
        self.delay.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.delay.setAlignment(Qt.AlignmentFlag.AlignRight)
        for widget in label("Delay ", "muted"), self._slider, self.delay:
            widget.setToolTip("The wait after each cycle (+ faster, − slower)")
            bar.addWidget(widget)
        self._slider.valueChanged.connect(lambda place: self.delay.setValue(DELAYS[place]))
        self.delay.valueChanged.connect(self._set_delay)
        self.delay.lineEdit().returnPressed.connect(self.left)
        self.delay.setValue(delay)
        session.state_changed.connect(self._refresh)
        self._refresh()

    def _choose(self, name: str) -> None:
        if name != self._session.algorithm.name:
            self._session.set_algorithm(name)
        self.left.emit()

    def _reseed(self) -> None:
        self._session.set_option("seed", None)
        if self._session.needs_restart:
            self._session.restart()

    def _set_delay(self, milliseconds: int) -> None:
        self._session.set_delay(milliseconds)
        self._slider.blockSignals(True)
        self._slider.setValue(bisect.bisect_left(DELAYS, milliseconds))
        self._slider.blockSignals(False)

    def _shift_delay(self, direction: int) -> None:
        now = self.delay.value()
        beyond = [delay for delay in DELAYS if (delay - now) * direction > 0]
        self.delay.setValue(min(beyond, key=lambda delay: abs(delay - now), default=now))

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
