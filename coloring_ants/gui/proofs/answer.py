"""Puts into words what the search for fewer colors has found."""

from coloring_ants.engine.result import Result
from coloring_ants.gui.acting.goals import unit_of
from coloring_ants.gui.acting.proof_words import why_needed
from coloring_ants.gui.session.knowledge import SHAPES, Knowledge
from coloring_ants.support.wording import counted


def interim(known: Knowledge, goal: str | None) -> tuple[str, str]:
    """The headline and the text while the search goes on."""
    unit = unit_of(goal)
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


def answer(known: Knowledge, own: Result, goal: str | None, stopped: bool) -> tuple[str, str]:
    """The headline and the text, for a run whose result was `own`."""
    unit, best, bound = unit_of(goal), known.best, known.bound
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
        return f"{no}{count} {'is' if bound == 1 else 'are'} the fewest possible.", reason
    gap = best.colors - bound
    span = f"{bound:,} or {best.colors:,}" if gap == 1 else f"from {bound:,} to {best.colors:,}"
    doubt = f"{ended} before {best.colors - 1:,} was either reached or ruled out."
    start = f"Yes: {count} will do. The fewest" if better else f"Still open: the fewest {unit}s"
    return f"{start} may be {span}.", f"{news}{doubt} {reason}"


def _reason(known: Knowledge, own: Result, goal: str | None) -> str:
    if (proof := known.proof) is None or not proof.colors:
        return ""
    why = why_needed(own.graph, proof, goal)
    # A part with given colors is never shrunk.
    if proof.kind in SHAPES or not own.graph.allowed.keys().isdisjoint(proof.vertices.tolist()):
        return why
    if known.minimal:
        return f"{why} Drop any one of them, and {proof.colors - 1:,} would do for the rest."
    return f"{why} Some of them may not be needed for that; there was no time to try each."
