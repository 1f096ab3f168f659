"""Cuts a decision's sentence down to a caption, for a step that paints nothing."""

import re

from coloring_ants.gui.acting.script import Script
from coloring_ants.gui.acting.vocabulary import Vocabulary

_MOST_WORDS = 13
_END_OF_CLAUSE = re.compile(r"[:;.] |\.$")
_AFTERTHOUGHT = re.compile(r", (?:and|but|so|which|whose) ")
# These speak of something that is not on the screen.
_OBSCURE = re.compile(r"^(?:It|Its|That is below) |“marker ")
_ONE_COLOR = re.compile(r"\b[Cc]olor (\d+)\b(?! (?:and|to) \d)")
# Stands for a name while the sentence is cut, since a name may hold any punctuation.
_NAME = re.compile(r"\0(\d+)\0")


def shortened(script: Script, step: int, words: Vocabulary) -> str:
    decision, labels = script.explanation.decision(step), script.before.graph.labels
    text = decision.sentence
    for vertex in decision.vertices:
        named = rf"\b(?:[Vv]ertex|[Ee]dge) {re.escape(str(labels[vertex]))}(?!\w)"
        text = re.sub(named, f"\0{vertex}\0", text)
    earlier = script.explanation.decision(step - 1).vertices if step else []
    if len(earlier) == 1:
        subject = f"\0{earlier[0]}\0"
        text = re.sub("^It ", f"{subject} ", re.sub("^Its ", f"{subject}'s ", text))
    clause = _END_OF_CLAUSE.split(text)[0]
    for part in clause, _AFTERTHOUGHT.split(clause)[0]:
        plain = _in_words(part, words)
        if len(plain.split()) <= _MOST_WORDS and not _OBSCURE.search(part):
            return f"{plain}."
    if decision.vertices:
        return f"It is the turn of {words.name(decision.vertices[0])}."
    return f"This step leaves the {words.whole} as it is."


def _in_words(text: str, words: Vocabulary) -> str:
    text = re.sub(r"\bvertices\b", words.plural, re.sub(r"\bvertex\b", words.singular, text))
    text = _ONE_COLOR.sub(lambda color: words.color(int(color[1]) - 1), text)
    return _NAME.sub(lambda name: words.name(int(name[1])), text)
