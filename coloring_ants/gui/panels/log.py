"""The log of cycles, improvements and changes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPlainTextEdit

from coloring_ants.engine.replay.frame import Frame
from coloring_ants.gui.common.wording import SIDES, STOPS, duration
from coloring_ants.gui.session.session import Session
from coloring_ants.support.wording import counted

MOST_LINES = 2000


class Log(QPlainTextEdit):
    """A line for each cycle, improvement and change."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._last: tuple[Frame, ...] = ()
        self.setReadOnly(True)
        self.setMaximumBlockCount(MOST_LINES)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumHeight(50)
        self.setAccessibleName("Log")
        session.frame_changed.connect(self._note_frame)
        session.logged.connect(self.appendPlainText)
        session.failed.connect(self.appendPlainText)

    def _note_frame(self) -> None:
        session, before = self._session, self._last
        if not session.outcome_shown:
            return
        self._last, lines = session.frames, []
        for side, frame in enumerate(session.frames):
            prefix = f"{SIDES[side]}: " if session.comparing else ""
            news = _news(before[side] if before else None, frame, session.run_options.seed)
            lines += [prefix + line for line in news]
        if lines:
            self.appendPlainText("\n".join(lines))


def _news(last: Frame | None, frame: Frame, seed: int) -> list[str]:
    now, lines = frame.snapshot, []
    if last is None:
        lines.append(f"{frame.setup.algorithm.name} on {now.graph.name}, seed {seed}")
        if now.removed is not None:
            lines.append(
                f"Reduction removed {now.removed:,} of {now.graph.vertex_count:,} vertices"
            )
    for _, cycle, colors in frame.progress[len(last.progress) if last else 0 :]:
        lines.append(f"Cycle {cycle:,}: ★ legal with {counted(colors, 'color')}")
    if last and now.cycle != last.snapshot.cycle:
        state = f"{counted(now.available, 'color')}, {counted(now.conflicts, 'conflict')}"
        way = "Cycle" if now.cycle > last.snapshot.cycle else "Back to cycle"
        lines.append(f"{way} {now.cycle:,}: {state}")
    if (result := frame.result) and not (last and last.result):
        left = f" and {counted(result.conflicts, 'conflict')}" if result.conflicts else ""
        outcome = f"{counted(result.colors, 'color')}{left} in {duration(result.seconds)}"
        lines.append(f"{STOPS[result.stop]}: {outcome}.")
    return lines
