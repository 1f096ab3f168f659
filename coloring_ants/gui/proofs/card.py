"""The card under the canvas that answers "Can it be fewer?", and its words."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout

from coloring_ants.bounds.proof import ProofKind
from coloring_ants.engine.result import Result
from coloring_ants.goals.base import Goal
from coloring_ants.gui.acting.proof_words import is_worth_marking, why_needed
from coloring_ants.gui.common.jobs import Jobs
from coloring_ants.gui.common.speech import announce
from coloring_ants.gui.common.widgets import button, label
from coloring_ants.gui.panels.viewer import Viewer
from coloring_ants.gui.proofs.inquiry import Inquiry
from coloring_ants.gui.session.document import Document
from coloring_ants.gui.session.knowledge import SHAPES, Knowledge
from coloring_ants.gui.session.player import Player
from coloring_ants.gui.session.settings import Settings
from coloring_ants.support.wording import counted

# Past these, nobody gets far enough by hand to see where it fails.
_MOST_VERTICES_BY_HAND, _MOST_COLORS_BY_HAND = 50, 9


class AnswerCard(QFrame):
    """Has at most one inquiry under way. It goes when the run that was asked about does."""

    def __init__(
        self,
        document: Document,
        settings: Settings,
        player: Player,
        viewer: Viewer,
        challenge: Callable[[Knowledge], object],
    ) -> None:
        super().__init__()
        self._document, self._settings, self._player = document, settings, player
        self._viewer = viewer
        self._asked: tuple[Inquiry, Result] | None = None
        self._lit = False  # the reason was lit by this card, and not by the user
        self._jobs = Jobs(self)
        self._jobs.failed.connect(self.withdraw)
        self._jobs.failed.connect(player.failed)
        self.setObjectName("banner")
        self.setAccessibleName("Can it be fewer?")
        self.headline, self.words = label("", "strong", wrap=True), label(wrap=True)
        self.stop = button("Stop", self._stop, viewer)
        self.by_hand = button("", lambda: challenge(document.knowledge), viewer)
        self.rerun = button("", self._rerun, viewer)
        self.dismiss = button("Close", self.withdraw, viewer)
        top = QHBoxLayout()
        top.addWidget(self.headline, 1)
        for each in self.stop, self.rerun, self.by_hand, self.dismiss:
            top.addWidget(each)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 5, 6, 7)
        column.setSpacing(3)
        column.addLayout(top)
        column.addWidget(self.words)
        self.hide()
        player.frame_changed.connect(self._follow_run)
        document.graph_changed.connect(self.withdraw)
        player.closing.connect(self.withdraw)
        player.closing.connect(self._jobs.close)

    @property
    def busy(self) -> bool:
        return self._jobs.busy()

    def ask(self) -> None:
        """Asking again goes on from what is known, with another seed."""
        document, player = self._document, self._player
        if self.busy or player.amendment.own is None:
            return
        seed = self._asked[0].seed + 1 if self._asked else player.run_options.seed
        inquiry = Inquiry(document.graph, document.knowledge, seed)
        self._asked = inquiry, player.amendment.own
        self._jobs.start(
            "inquiry", inquiry.pursue, self._conclude, stop=inquiry.stop, watch=self._look
        )
        self._tell(*interim(document.knowledge, player.run_options.chosen_goal))
        self.show()

    def withdraw(self) -> None:
        """What has been proved stays with the graph."""
        if self._asked is None:
            return
        self._asked = None
        self._jobs.cancel()
        self.hide()
        self._viewer.show_bounds(None)
        if self._lit:
            self._lit = False
            self._viewer.change(clique=False)

    def _stop(self) -> None:
        if self._asked:
            self._asked[0].stop()

    def _follow_run(self) -> None:
        if not self._player.ended or self._settings.comparing:
            self.withdraw()

    def _take_findings(self) -> None:
        assert self._asked is not None
        inquiry = self._asked[0]
        self._player.learn(inquiry.known)
        self._viewer.show_bounds(inquiry.bounds)

    def _look(self) -> None:
        self._take_findings()
        self._tell(*interim(self._document.knowledge, self._player.run_options.chosen_goal))

    def _conclude(self, _: Knowledge) -> None:
        assert self._asked is not None
        (inquiry, own) = self._asked
        goal = self._player.run_options.chosen_goal
        self._take_findings()
        proof = self._document.knowledge.proof
        if proof is not None and is_worth_marking(own.graph, proof):
            self._lit |= not self._viewer.look.clique
            self._viewer.change(clique=True)
        headline, words = answer(self._document.knowledge, own, goal, inquiry.stopped)
        self._tell(headline, words)
        announce(self, f"{headline} {words}")
        self._player.logged.emit(f"Can it be fewer? {headline} {words}")

    def _tell(self, headline: str, words: str) -> None:
        assert self._asked is not None
        known, goal = self._document.knowledge, self._player.run_options.chosen_goal
        self.headline.setText(headline)
        self.words.setText(words)
        self.stop.setVisible(self.busy)
        self.dismiss.setVisible(not self.busy)
        proof = known.proof
        drawn = proof is not None and proof.kind != ProofKind.GIVEN
        drawn = drawn and proof is not None and len(proof.vertices) <= _MOST_VERTICES_BY_HAND
        self.by_hand.setText(f"Try {counted(known.bound - 1, 'color')} by hand")
        self.by_hand.setVisible(
            not self.busy and drawn and 0 < known.bound - 1 <= _MOST_COLORS_BY_HAND
        )
        # A run with a goal keeps its own coloring, since the better count ignores that goal.
        fewest = known.best.colors if known.best else 0
        self.rerun.setText(f"Run with {goal.colors(fewest)}")
        self.rerun.setVisible(not self.busy and bool(goal) and 0 < fewest < self._asked[1].colors)

    def _rerun(self) -> None:
        if best := self._document.knowledge.best:
            self._settings.set_option("colors", best.colors)
            self._player.play()


def interim(known: Knowledge, goal: Goal) -> tuple[str, str]:
    """The headline and the text while the search goes on."""
    unit = goal.unit
    if known.settled:
        return (
            f"{counted(known.bound, f'{unit} is', f'{unit}s are')} the fewest possible.",
            "Looking for the smallest part that shows why…",
        )
    found = f"The best so far has {counted(known.best.colors, unit)}. " if known.best else ""
    return (
        "Looking for a better coloring, and for a proof that there is none…",
        f"{found}At least {counted(known.bound, f'{unit} is', f'{unit}s are')} needed.",
    )


def answer(known: Knowledge, own: Result, goal: Goal, stopped: bool) -> tuple[str, str]:
    """The headline and the text, for a run whose result was `own`."""
    unit, best, bound = goal.unit, known.best, known.bound
    better = best is not None and not own.conflicts and best.colors < own.colors
    reason = _reason(known, own, goal)
    ended = "You stopped the search" if stopped else "The time ran out"
    if best is None:
        return "Still open: no legal coloring was found.", f"{ended}. {reason}"
    count = counted(best.colors, unit)
    news = f"This run used {own.colors:,}, and {best.algorithm} found {best.colors:,}. " * better
    if known.settled:
        if better:
            return f"Yes: {count} will do, and no fewer.", news + reason
        no = "" if own.conflicts else "No: "
        return f"{no}{counted(bound, f'{unit} is', f'{unit}s are')} the fewest possible.", reason
    gap = best.colors - bound
    span = f"{bound:,} or {best.colors:,}" if gap == 1 else f"from {bound:,} to {best.colors:,}"
    doubt = f"{ended} before {best.colors - 1:,} was either reached or ruled out."
    start = f"Yes: {count} will do. The fewest" if better else f"Still open: the fewest {unit}s"
    return f"{start} may be {span}.", f"{news}{doubt} {reason}"


def _reason(known: Knowledge, own: Result, goal: Goal) -> str:
    if (proof := known.proof) is None or not proof.colors:
        return ""
    why = why_needed(own.graph, proof, goal)
    # A part with given colors is never shrunk.
    if proof.kind in SHAPES or not own.graph.allowed.keys().isdisjoint(proof.vertices.tolist()):
        return why
    if known.minimal:
        return f"{why} Drop any one of them, and {proof.colors - 1:,} would do for the rest."
    return f"{why} Some of them may not be needed for that; there was no time to try each."
