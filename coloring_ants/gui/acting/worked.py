"""The formula at a pose, with its numbers in it and what each term means. It needs no Qt."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from coloring_ants.algorithms.base import Algorithm
from coloring_ants.algorithms.equations import Choice, ColonyStory, Factor, Update
from coloring_ants.gui.acting.beats import Kind
from coloring_ants.gui.acting.glow import GREEDY, TRAIL, Field, Glow
from coloring_ants.gui.acting.notation import (
    Group,
    Part,
    Sign,
    computed,
    fraction,
    markup,
    number,
    rounded,
    row,
    spelled,
    terms_in,
    written,
)
from coloring_ants.gui.acting.pose import REASONED_TIMING, Pose
from coloring_ants.gui.acting.reason import fine_percent
from coloring_ants.gui.acting.vocabulary import Vocabulary
from coloring_ants.gui.acting.weighing import (
    Renewal,
    Weighing,
    formulas_of,
    parameters_in,
    renewal_at,
    values_in,
    weighing_at,
    what_if_words,
)
from coloring_ants.support.wording import counted

RIVALS, CHANCE, LAID, RENEWED = "rivals", "chance", "laid", "renewed"
_LETTERS = {"tau": ("τ", TRAIL), "eta": ("η", GREEDY), "laid": ("Δτ", LAID)}
_LONGEST_SYMBOL = 2
_MOST_SUMMANDS = 4
_APART = Sign("\u2003\u2003", "mtext")


class Term(NamedTuple):
    """A part of a formula that can be lit."""

    name: str
    symbol: str
    label: str  # a word or two; none for a parameter, which has its slider
    words: str
    glow: Glow | None = None


@dataclass(frozen=True, eq=False)
class Worked:
    """A formula in pieces, between which a line may break."""

    title: str
    pieces: tuple[Part, ...]
    terms: tuple[Term, ...]  # in the order in which they are lit
    values: Mapping[str, Any]  # of the parameters in its numbers; none if it has only symbols
    acted: str = ""  # the term that the pose's instant is about
    glow: Glow | None = None  # while no term is lit

    @property
    def text(self) -> str:
        return " ".join(spelled(row(*self.pieces)).split())

    @property
    def lines(self) -> tuple[str, ...]:
        pieces = (piece for piece in self.pieces if piece != _APART)
        return tuple(f'<math displaystyle="true">{markup(piece)}</math>' for piece in pieces)

    def term(self, name: str) -> Term | None:
        return next((term for term in self.terms if term.name == name), None)


def worked_at(pose: Pose, vertex: int | None = None) -> Worked | None:
    """With a vertex's numbers if it has any. None if the algorithm declares no formula."""
    if pose.frame is None or (story := formulas_of(pose.frame.setup.algorithm)) is None:
        return None
    signs = _Signs(pose.frame.setup.algorithm)
    if weighing := weighing_at(pose):
        return _decision(pose, signs, weighing, vertex)
    if renewal := (vertex is not None and renewal_at(pose, vertex)) or renewal_at(pose):
        return _renewal(pose, signs, renewal)
    return _in_symbols(pose, signs, story)


def shown_parameters(algorithm: Algorithm) -> list[str]:
    """Those that its rule and its update name."""
    story = formulas_of(algorithm)
    formulas = [text for each in story.choices for text in (each.weight, each.bar)] if story else []
    if story and (update := _usual_update(story, algorithm.resolve(1, {}))):
        formulas.append(update.formula)
    return parameters_in(algorithm, *formulas)


def _usual_update(story: ColonyStory, values: Mapping[str, Any]) -> Update | None:
    """That of a trail on which something is laid, while the ants still disagree."""
    usual = {**values, "agreement": -1, "laid": 1}
    return next((each for each in story.updates if computed(each.when, usual)), None)


class _Signs:
    """Writes an algorithm's formulas in symbols or in numbers."""

    def __init__(self, algorithm: Algorithm) -> None:
        self._parameters = {each.name: each for each in algorithm.parameters}

    def letter(self, name: str) -> Sign:
        symbol = self._parameters[name].symbol if name in self._parameters else name
        symbol = _LETTERS[name][0] if name in _LETTERS else symbol
        if 0 < len(symbol) <= _LONGEST_SYMBOL:
            return Sign(symbol, "mi")
        return Sign(name.replace("_", " "), "mtext")

    def symbols(self, formula: str) -> Part:
        return written(formula, lambda name: row(self.letter(name), term=self._term(name)))

    def numbers(self, formula: str, value_of: Callable[[str], float]) -> Part:
        return written(formula, lambda name: number(value_of(name), self._term(name)))

    def choice(self, choice: Choice) -> Group:
        weight = self.symbols(choice.weight)
        if choice.bar:
            return row(Sign("w", "mi"), "=", weight)
        total = row("∑", weight, term=RIVALS)
        return row(row(Sign("p", "mi"), term=CHANCE), "=", fraction(weight, total))

    def update(self, update: Update) -> Group:
        return row(row(self.letter("tau"), term=RENEWED), "←", self.symbols(update.formula))

    def deposit(self, update: Update) -> tuple[Part, ...]:
        shares: list[Part] = []
        if update.deposit:
            shares.append(row("∑", self.symbols(update.deposit)))
        if update.elite:
            best = {"conflicts": Sign("best’s conflicts", "mtext")}
            elite = written(update.elite, lambda name: best.get(name) or self.letter(name))
            shares += [Sign("+")] * bool(shares) + [elite]
        return (_APART, row(self.letter("laid"), "=", *shares, term=LAID)) if shares else ()

    def terms(
        self, pieces: tuple[Part, ...], own: list[Term], glow: Glow | None
    ) -> tuple[Term, ...]:
        """Those that the pieces have, with their parameters last."""
        found = terms_in(row(*pieces))
        parameters = (
            Term(name, self.letter(name).text, "", f"{self.letter(name).text}: {it.meaning}", glow)
            for name, it in self._parameters.items()
        )
        return tuple(term for term in (*own, *parameters) if term.name in found)

    def _term(self, name: str) -> str:
        return _LETTERS[name][1] if name in _LETTERS else name * (name in self._parameters)


def _in_symbols(pose: Pose, signs: _Signs, story: ColonyStory) -> Worked:
    assert pose.frame is not None
    values, words = values_in(pose.frame), Vocabulary(pose.graph, pose.goal)
    choice = next(each for each in story.choices if computed(each.when, values))
    pieces: tuple[Part, ...] = (signs.choice(choice),)
    if update := _usual_update(story, values):
        pieces += _APART, signs.update(update), *signs.deposit(update)
    nouns = {"it": "a candidate", "color": "the color", "many": words.plural}
    trail, greedy = (
        each.words.format(**nouns) if each else "" for each in (choice.trail, choice.greedy)
    )
    own = [
        Term(TRAIL, "τ", "trail", f"τ: {trail}"),
        Term(GREEDY, "η", "greedy force", f"η: {greedy}"),
        Term(RIVALS, "∑", "all candidates", "∑: the sum of all candidates’ weights."),
        Term(CHANCE, "p", "chance", "p: a candidate’s chance to be drawn."),
        Term(LAID, "Δτ", "newly laid", "Δτ: what the ants of one cycle lay on a trail."),
        Term(RENEWED, "τ", "", "τ ←: the trail that the next cycle’s ants will find."),
    ]
    return Worked("The rules" if update else "The rule", pieces, signs.terms(pieces, own, None), {})


def _decision(pose: Pose, signs: _Signs, weighing: Weighing, vertex: int | None) -> Worked:
    assert pose.reason is not None
    assert pose.frame is not None
    choice, rows, values, weights, bar, chances, dropped = weighing
    at, words = _subject(pose, weighing, vertex), Vocabulary(pose.graph, pose.goal)
    field = Field(pose, rows, at)
    nouns = {
        "it": words.name(field.vertex),
        "color": words.color(field.color),
        "many": words.plural,
    }
    name = nouns["color" if pose.reason.among_colors else "it"]
    if nouns["color"].isalpha():  # "the countries that have orange" would puzzle
        nouns["color"] = f"the color {nouns['color']}"
    shown = [fine_percent(chance) for chance in chances]
    if pose.what_if:
        shown = [
            f"{fine_percent(real)} → {new}" for real, new in zip(rows[:, 4], shown, strict=True)
        ]
    filled = signs.numbers(choice.weight, lambda it: np.broadcast_to(values[it], len(rows))[at])
    weight, result = rounded(weights[at]), row(Sign(fine_percent(chances[at]), "mn"), term=CHANCE)
    everyone = counted(len(rows), "candidate")
    if choice.bar:
        reaches = "≥" if chances[at] else "<" if weights[at] < bar else "="
        filled = row("=", filled, "≈", number(weights[at]), reaches, number(bar, RIVALS))
        outcome = row("⇒", row(Sign("p", "mi"), term=CHANCE), "=", result)
        ends = {"least": weights.min(), "most": weights.max(), **values}
        how = f"{spelled(signs.numbers(choice.bar, ends.__getitem__))} ≈ "
        told = f"{how}{rounded(bar)}, between the least and the most w"
        told = f"{rounded(bar)}, the most w" if choice.bar == "most" else told
        rivals = rounded(bar), "threshold", f"The threshold is {told} of {everyone}."
        why = "Only those that reach the threshold have a chance."
    else:
        total = weights.sum()
        filled, outcome = row("=", fraction(filled, number(total, RIVALS))), row("≈", result)
        rivals = "∑", f"all {everyone}", f"∑ = {rounded(total)}: the weights of all {everyone}."
        why = f"Its weight is {weight} of {rounded(total)}."
    pieces = signs.choice(choice), filled, outcome

    algorithm = pose.frame.setup.algorithm
    ignored = {"tau": algorithm.ignores_trail(values), "eta": algorithm.ignores_greedy(values)}

    def factor(key: str, label: str, meaning: Factor | None, column: int) -> list[Term]:
        if meaning is None:
            return []
        (letter, term), told = _LETTERS[key], meaning.words.format(**nouns)
        told = f"{letter} = {rounded(rows[at, column])}{' (ignored)' * ignored[key]}: {told}"
        if key in dropped:
            told = f"{letter} is 0 for every candidate, so it is left out, as if it were 1."
        return [Term(term, letter, label, told, field.glow_of(meaning.sight, column, term))]

    by_chance = field.tagged(shown, chances)
    own = [
        *factor("tau", "trail", choice.trail, 2),
        *factor("eta", "greedy force", choice.greedy, 3),
        Term(RIVALS, *rivals, field.tagged(list(map(rounded, weights)), weights)),
        Term(CHANCE, "p", "chance", f"p = {shown[at]}: the chance of {name}. {why}", by_chance),
    ]
    share = pose.progress / REASONED_TIMING[0]
    acted = own[int(share * len(own))].name if share < 1 and pose.what_if is None else ""
    title = f"The chance of {name}"
    if pose.what_if:
        title = f"What if {what_if_words(pose)}? {name[:1].upper()}{name[1:]}: {shown[at]}"
    return Worked(title, pieces, signs.terms(pieces, own, by_chance), values, acted)


def _subject(pose: Pose, weighing: Weighing, vertex: int | None) -> int:
    """Before the draw it is the likeliest, so that the formula gives nothing away."""
    assert pose.reason is not None
    assert pose.decision is not None
    vertices, colors = weighing.rows[:, :2].T
    among_colors, drawn = pose.reason.among_colors, pose.decision.vertices[-1]
    wanted = np.zeros(len(vertices), bool)
    if vertex is not None:
        wanted = colors == pose.colors[vertex] if among_colors else vertices == vertex
    if not wanted.any() and (pose.reason.revealed or pose.what_if is not None):
        wanted = colors == pose.decision.coloring[drawn] if among_colors else vertices == drawn
    return int(wanted.argmax())


def _renewal(pose: Pose, signs: _Signs, renewal: Renewal) -> Worked:
    update, (one, other), values, before, after, shares, elite = renewal
    assert pose.trail is not None
    words, paired = Vocabulary(pose.graph, pose.goal), pose.trail.after.shape == "pairs"
    place = f"between {words.name(one)} and {words.name(other)}"
    if not paired:
        place = f"of {words.color(other)} on {words.name(one)}"
    result = renewal.result if pose.what_if else after
    pieces: tuple[Part, ...] = (
        signs.update(update),
        row("=", signs.numbers(update.formula, values.__getitem__)),
        row("≈", number(result, RENEWED)),
        *signs.deposit(update),
    )
    old, new, laid = rounded(values["tau"]), rounded(result), rounded(values["laid"])
    worn = f" This cycle’s ants wore it from {rounded(before)}." * (old != rounded(before))
    sum_up = " + ".join(map(rounded, shares[:_MOST_SUMMANDS])) + " + …" * (
        len(shares) > _MOST_SUMMANDS
    )
    sources = [f"{sum_up} from {counted(len(shares), 'ant')}"] * bool(shares)
    sources += [f"{rounded(elite)} from the best coloring so far"] * bool(elite)
    layers = f"{', and '.join(sources)}, which colored both alike" if sources else ""
    layers = layers or ("none was laid here" if paired else "what this cycle’s visits changed")

    if 1 in shares and "conflicts" in update.deposit:
        layers += "; no conflict counts as one"

    def glow(tag: str) -> Glow:
        if not paired:
            return Glow("", (one,), tags={one: tag})
        return Glow("", (one, other), {(one, other): tag})

    change = f"{rounded(before)} → {new}"
    own = [
        Term(TRAIL, "τ", "trail", f"τ = {old}: the trail {place}.{worn}", glow(old)),
        Term(LAID, "Δτ", "newly laid", f"Δτ = {laid}: {layers}.", glow(f"Δτ = {laid}")),
        Term(
            RENEWED, "τ", "", f"The next ants find {new} here. {update.note}".strip(), glow(change)
        ),
    ]
    title = f"The trail {place}"
    if pose.what_if:
        title = f"What if {what_if_words(pose)}? The trail would be {new}, not {rounded(after)}"
    acts = {Kind.MARK: LAID, Kind.DEPOSIT: LAID, Kind.EVAPORATE: RENEWED}
    acted = acts.get(pose.kind, "") if pose.progress < 1 else ""
    return Worked(
        title, pieces, signs.terms(pieces, own, glow(change)), values, acted, glow(change)
    )
