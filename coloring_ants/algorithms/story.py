"""An algorithm's pseudocode, and the sentences for the events that its kernel tells."""

import re
import string
import textwrap
from collections.abc import Hashable, Sequence
from enum import IntEnum
from typing import NamedTuple

from coloring_ants.kernels.core.journal import MOST_EVENTS

_TAGGED = re.compile(r"(.*?)(?:\s+#(\w+))?")


class Act(IntEnum):
    """How the window acts a colony's event out, besides painting what it changed."""

    NONE = 0
    WALK = 1  # an ant goes along the sentence's vertices; one without a number begins its turn
    SWAP = 2  # ants trade places between the sentence's two vertices
    CLOSE_CLASS = 3  # a color class is complete
    COMPARE = 4  # the ants' colorings are compared
    LAY_TRAIL = 5  # the trail is reinforced, and evaporates
    ADD_EDGES = 6
    OPEN_CLASS = 7  # an ant begins a color class


class Event(NamedTuple):
    """A kind of decision that a kernel tells: its line of pseudocode, and its sentence."""

    line: int
    sentence: str
    minor: bool
    act: Act

    def facts_of(self, kind: str) -> list[int]:
        """The places of the facts that are a "vertex", a "color" or an "ant"."""
        fields = string.Formatter().parse(self.sentence)
        places = (int(field) for _, field, form, _ in fields if field and form == kind)
        return list(dict.fromkeys(places))


class Story:
    """Pseudocode whose lines may end in a `#tag`, by which events point at them."""

    def __init__(self, pseudocode: str) -> None:
        lines = textwrap.dedent(pseudocode).strip("\n").splitlines()
        split = [match.groups() for line in lines if (match := _TAGGED.fullmatch(line))]
        self.lines = tuple(text for text, _ in split)
        self.events: list[Event] = []
        self._tags = {tag: number for number, (_, tag) in enumerate(split) if tag}

    def event(self, tag: str, sentence: str, minor: bool = False, act: Act = Act.NONE) -> int:
        """Declare an event, and return the number by which a kernel tells it.

        A cycle is explained by the latest event of each kind, in order. Minor events are shown
        only when stepping inside a cycle. In the sentence, `{0}` is the first fact, and:

            {0:vertex}   the vertex's name
            {0:color}    the color's number, as the user knows it
            {0:ant}      the number of the ant whose turn it is
            {0:nth}      any other place in an order, counted from 1
            {0:#color}   "1 color" or "3 colors", for any noun; `#vertex/vertices` for odd plurals
            {0:trend}    "fell from 9 to 7", "rose from ..." or "stayed at 9", with the next fact
            {0:.2f}      any format of Python's
        """
        if len(self.events) == MOST_EVENTS:
            raise ValueError(f"A story has at most {MOST_EVENTS} events.")
        self.events.append(Event(self._tags[tag], sentence, minor, act))
        return len(self.events) - 1

    def say(self, event: int, facts: Sequence[float], labels: Sequence[Hashable]) -> str:
        words = []
        for text, field, form, _ in string.Formatter().parse(self.events[event].sentence):
            words.append(text)
            if field:
                words.append(_phrase(facts[int(field) :], form or "", labels))
        return "".join(words)


def _phrase(facts: Sequence[float], form: str, labels: Sequence[Hashable]) -> str:
    fact = facts[0]
    if form == "vertex":
        return str(labels[int(fact)])
    if form in ("color", "ant", "nth"):
        return str(int(fact) + 1)
    if form == "trend":
        if facts[1] == fact:
            return f"stayed at {fact:,.10g}"
        return f"{'fell' if facts[1] < fact else 'rose'} from {fact:,.10g} to {facts[1]:,.10g}"
    if form.startswith("#"):
        one, _, many = form[1:].partition("/")
        return f"1 {one}" if fact == 1 else f"{fact:,.10g} {many or one + 's'}"
    return format(fact, form or ",.10g")
