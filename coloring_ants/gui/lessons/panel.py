"""One page of a lesson, above the canvas."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout, QStackedLayout, QToolButton, QVBoxLayout

from coloring_ants.gui.common.widgets import label
from coloring_ants.gui.lessons.lesson import Lesson


class LessonPanel(QFrame):
    """A page's question, text and buttons."""

    def __init__(self, actions: Iterable[QAction]) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.setAccessibleName("Lesson")
        self.heading = label("", "muted")
        self.heading.setMinimumWidth(60)
        self.text, self.answer = label(wrap=True), label("", "good", wrap=True)
        self.question = label("", "strong", wrap=True)
        self.buttons = {action: QToolButton() for action in actions}
        top = QHBoxLayout()
        top.setSpacing(2)
        top.addWidget(self.heading, 1)
        for action, button in self.buttons.items():
            button.setDefaultAction(action)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            top.addWidget(button)
        # The answer takes the text's place, so that revealing it does not move the canvas.
        self._body = QStackedLayout()
        for words in self.text, self.answer:
            words.setAlignment(Qt.AlignmentFlag.AlignTop)
            self._body.addWidget(words)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 2, 4, 6)
        column.setSpacing(2)
        column.addLayout(top)
        column.addWidget(self.question)
        column.addLayout(self._body)
        self.hide()

    def show_page(self, lesson: Lesson, index: int) -> None:
        page = lesson.pages[index]
        place = f"{lesson.title} · {index + 1} of {len(lesson.pages)}"
        self.heading.setText(" · ".join(filter(None, [place, page.title])))
        self.text.setText(page.text)
        self.answer.setText(page.answer)
        self.question.setText(page.question)
        self.question.setVisible(bool(page.question))
        self.show()

    def reveal(self, on: bool) -> None:
        self._body.setCurrentWidget(self.answer if on else self.text)
