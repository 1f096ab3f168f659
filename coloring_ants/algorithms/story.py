"""An algorithm's pseudocode, and the sentences for the events that its kernel tells."""

import re
import string
import textwrap
from collections.abc import Hashable, Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from coloring_ants.kernels.core.journal import MOST_EVENTS

_TAGGED = re.compile(r"(.*?)(?:\s+#(\w+))?")
_CHOICE = re.compile(r"([01=])\?(.*)")
_ONWARD = "onward:"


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
        places = (place for _, place, form in fields(self.sentence) if form == kind)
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
            {0:#color}   "no colors", "1 color" or "3 colors"; `#vertex/vertices` for odd plurals
            {0:some}     "none", or the number
            {0:times}    "once", "twice" or "3 times"
            {0:trend}    "fell from 9 to 7", "rose from ..." or "stayed at 9", with the next fact
            {0:.2f}      any format of Python's

        These hold words, which may have fields of their own:

            {0:1?a|b}    a if the fact is 1, and else b; likewise `0?`, and `=?` for the next fact
            {0:onward:a} a promise, which is left out if the run ends with this cycle
        """
        if len(self.events) == MOST_EVENTS:
            raise ValueError(f"A story has at most {MOST_EVENTS} events.")
        self.events.append(Event(self._tags[tag], sentence, minor, act))
        return len(self.events) - 1

    def say(
        self, event: int, facts: Sequence[float], labels: Sequence[Hashable], last: bool = False
    ) -> str:
        """`last` says that no cycle follows."""
        return _filled(self.events[event].sentence, facts, labels, last)


def fields(sentence: str) -> Iterator[tuple[str, int, str]]:
    """Each field's preceding text, fact and form, with those inside other fields."""
    for text, field, form, _ in string.Formatter().parse(sentence):
        if field:
            yield text, int(field), form or ""
            yield from fields(form or "")


def _filled(sentence: str, facts: Sequence[float], labels: Sequence[Hashable], last: bool) -> str:
    words = ""
    for text, field, given, _ in string.Formatter().parse(sentence):
        words += text
        if not field:
            continue
        place, form = int(field), given or ""
        if form.startswith(_ONWARD):
            words += "" if last else _filled(form.removeprefix(_ONWARD), facts, labels, last)
        elif choice := _CHOICE.fullmatch(form):
            other = facts[place + 1] if choice[1] == "=" else int(choice[1])
            words += _filled(_branches(choice[2])[int(facts[place] != other)], facts, labels, last)
        else:
            phrase = _phrase(facts[place:], form, labels)
            opens = form.startswith("#") and (not words or words.endswith(". "))
            words += phrase[:1].upper() + phrase[1:] if opens else phrase
    return words


def _branches(text: str) -> tuple[str, str]:
    """Split at the bar that is not inside a field."""
    depth = 0
    for place, character in enumerate(text):
        depth += (character == "{") - (character == "}")
        if character == "|" and not depth:
            return text[:place], text[place + 1 :]
    raise ValueError(f"A choice needs two branches: {text}")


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
    if form == "some":
        return f"{fact:,.10g}" if fact else "none"
    if form == "times":
        return {1: "once", 2: "twice"}.get(int(fact), f"{fact:,.10g} times")
    if form.startswith("#"):
        one, _, many = form[1:].partition("/")
        number = f"{fact:,.10g}" if fact else "no"
        return f"{number} {one if fact == 1 else many or one + 's'}"
    return format(fact, form or ",.10g")
