"""Checks what a lesson's text claims, by running its pages with many seeds."""

import operator
import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from coloring_ants.engine.options import MAX_CYCLES
from coloring_ants.engine.run import Run
from coloring_ants.graph.model import Graph
from coloring_ants.gui.lessons.lesson import Claim, Lesson, Page
from coloring_ants.gui.proofs.inquiry import Inquiry
from coloring_ants.gui.session.knowledge import Knowledge
from coloring_ants.support.errors import InputError, suggestion

SEEDS = 30
_MOST_SECONDS_A_RUN = 60
_VERSUS = "versus."
_COMPARISONS = {
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_CHECK = re.compile(r"([\w.]+) ?([<>]=?|=) ?([\w.]+)")


def _trail_alike(run: Run) -> float:
    """Of the pairs with over half the strongest trail, the share that have one color."""
    now = run.snapshot(with_trail=True)
    if now.trail is None or now.trail.shape != "pairs":
        raise InputError(f"{run.algorithm.name} has no trail between pairs of vertices.")
    trail = np.triu(now.trail.values, 1)
    first, second = np.nonzero(trail > trail.max(initial=0) / 2)
    return np.count_nonzero(now.assignment[first] == now.assignment[second]) / max(len(first), 1)


def _last_colored(run: Run) -> float:
    """The place in the input, from 1, of the vertex that the latest cycle colored; else 0."""
    earlier = Run(run.graph, run.algorithm, run.task.values, run.options)
    earlier.advance(max(run.cycle - 1, 0))
    changed = np.flatnonzero(earlier.board.colors != run.board.colors)
    return int(changed[0]) + 1 if len(changed) == 1 else 0


def _answered(run: Run) -> Knowledge:
    """What "Can it be fewer?" comes to, after the run."""
    known = Knowledge().with_proof(run.proof).with_result(run.result())
    return Inquiry(run.graph, known, run.options.seed).pursue()


def _fewest(run: Run) -> float:
    known = _answered(run)
    return known.bound if known.settled else 0


def _reason_size(run: Run) -> float:
    proof = _answered(run).proof
    return len(proof.vertices) if proof else 0


FIGURES: dict[str, Callable[[Run], float]] = {
    "colors": lambda run: run.result().colors,
    "conflicts": lambda run: run.result().conflicts,
    "lower_bound": lambda run: run.lower_bound,
    "fewest": _fewest,
    "reason_size": _reason_size,
    "cycles": lambda run: run.cycle,
    "cycles_to_best": lambda run: run.progress[-1].cycle if run.progress else run.cycle,
    "last_colored": _last_colored,
    "trail_alike": _trail_alike,
}


def parse_check(text: str, compared: bool) -> tuple[str, str, str]:
    match = _CHECK.fullmatch(text)
    if not match:
        raise InputError(f"'check' must compare two things, as in 'colors <= 4', not '{text}'.")
    left, comparison, right = match.groups()
    for term in left, right:
        name = term.removeprefix(_VERSUS)
        if name not in FIGURES and not _NUMBER.fullmatch(term):
            raise InputError(f"there is no figure '{name}'; {suggestion(name, FIGURES)}")
        if name != term and not compared:
            raise InputError(f"'{term}' needs a page that compares two runs.")
    return left, comparison, right


def shares(page: Page, graph: Graph, seeds: int = SEEDS) -> list[tuple[bool, float]]:
    """For each claim: whether it holds with the page's seed, and for what share of the seeds."""
    first = page.options.seed
    others = [seed for seed in range(1, seeds + 1) if seed != first][: seeds - 1]
    held = np.array([_holding(page, graph, seed) for seed in (first, *others)])
    return [(bool(column[0]), float(column.mean())) for column in held.T]


def false_claims(lesson: Lesson) -> list[str]:
    """A sentence for each claim that fails with the page's own seed, or with too many others."""
    sentences = []
    for number, page in enumerate(lesson.pages, 1):
        found = shares(page, page.load_graph()) if page.claims else []
        for claim, (shown, share) in zip(page.claims, found, strict=True):
            where = f"Page {number} says '{claim.says}', but {' '.join(claim.check)}"
            if share < claim.share:
                sentences.append(f"{where} holds for only {share * SEEDS:.0f} of {SEEDS} seeds.")
            elif not shown:
                sentences.append(f"{where} fails with the page's own seed.")
    return sentences


def _holding(page: Page, graph: Graph, seed: int) -> list[bool]:
    @cache
    def run_of(rival: bool, cycle: int | None) -> Run:
        side = page.sides[rival]
        run = Run(
            graph, side.algorithm, side.overrides, replace(page.options, seed=seed, threads=1)
        )
        run.advance(MAX_CYCLES if cycle is None else cycle, _MOST_SECONDS_A_RUN)
        if run.stop is None and run.cycle != cycle:
            raise InputError(
                f"{side.algorithm.name} takes over {_MOST_SECONDS_A_RUN} seconds on {graph.name}, "
                "too long to check a claim; give the page 'max_cycles'."
            )
        return run

    def value(term: str, claim: Claim) -> float:
        if _NUMBER.fullmatch(term):
            return float(term)
        return FIGURES[term.removeprefix(_VERSUS)](run_of(term.startswith(_VERSUS), claim.cycle))

    def holds(claim: Claim) -> bool:
        left, comparison, right = claim.check
        return bool(_COMPARISONS[comparison](value(left, claim), value(right, claim)))

    return [holds(claim) for claim in page.claims]
