"""A bar that shows how far the compiler is."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QWidget

from coloring_ants.gui.common.widgets import label
from coloring_ants.support.compiling.jobs import compiler

_LOOK_MILLISECONDS = 200
_BAR_SIZE = 100, 8


class CompilingBar(QWidget):
    """Floats over a corner of the canvas, so that the picture does not jump when it goes."""

    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas)
        self.setAutoFillBackground(True)
        self.words, self.bar = label(), QProgressBar(textVisible=False)
        self.bar.setFixedSize(*_BAR_SIZE)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 4, 8, 4)
        row.addWidget(self.bar)
        row.addWidget(self.words)
        self.hide()
        timer = QTimer(self, interval=_LOOK_MILLISECONDS)
        timer.timeout.connect(self.refresh)
        timer.start()

    def refresh(self) -> None:
        if progress := compiler.progress:
            self.words.setText(f"{progress}.")
            # Until a step is done, the bar only moves to and fro.
            self.bar.setRange(0, progress.total if progress.done else 0)
            self.bar.setValue(progress.done)
            self.adjustSize()
            self.raise_()
        self.setVisible(progress is not None)
