"""The program's own command line, in a process that the window starts, watches and ends."""

import sys
from collections.abc import Sequence

from PySide6.QtCore import QObject, QProcess, QProcessEnvironment, QTimer, Signal

from coloring_ants.support import stop_request

KILLED = -1
_GRACE_MILLISECONDS = 4000


class Child(QObject):
    """A child process that runs one command at a time."""

    said = Signal(str)  # lines of its standard error
    ended = Signal(int)  # its exit status, or KILLED

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.last_line = ""
        self.canceled = False
        self._unfinished = b""
        self.process = process = QProcess(self)
        process.setStandardOutputFile(QProcess.nullDevice())
        environment = QProcessEnvironment.systemEnvironment()
        environment.insert("PYTHONIOENCODING", "utf-8")
        environment.insert(stop_request.VARIABLE, "1")
        process.setProcessEnvironment(environment)
        process.readyReadStandardError.connect(self._listen)
        process.finished.connect(self._finish)
        process.errorOccurred.connect(self._fail)
        self._killer = QTimer(self, singleShot=True, interval=_GRACE_MILLISECONDS)
        self._killer.timeout.connect(process.kill)

    @property
    def running(self) -> bool:
        return self.process.state() != QProcess.ProcessState.NotRunning

    def start(self, words: Sequence[str]) -> None:
        self.last_line, self.canceled, self._unfinished = "", False, b""
        self.process.start(sys.executable, ["-P", "-m", "coloring_ants", *words])

    def cancel(self) -> None:
        """As Ctrl-C does. A folder can be resumed after a kill too."""
        if not self.running or self.canceled:
            return
        self.canceled = True
        self.process.write(b"\n")
        self.process.closeWriteChannel()
        self._killer.start()

    def close(self) -> None:
        self.blockSignals(True)
        self.cancel()
        if self.running and not self.process.waitForFinished(_GRACE_MILLISECONDS):
            self.process.kill()
            self.process.waitForFinished()

    def _listen(self, ending: bytes = b"") -> None:
        heard = self._unfinished + bytes(self.process.readAllStandardError().data()) + ending
        whole, _, self._unfinished = heard.rpartition(b"\n")
        if lines := whole.decode(errors="replace").strip().splitlines():
            self.last_line = lines[-1]
            self.said.emit("\n".join(lines))

    def _finish(self, status: int, how: QProcess.ExitStatus) -> None:
        self._killer.stop()
        self._listen(b"\n")
        self.ended.emit(status if how == QProcess.ExitStatus.NormalExit else KILLED)

    def _fail(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self.last_line = f"{sys.executable} cannot be started: {self.process.errorString()}"
            self.ended.emit(1)
