"""The ant algorithm of Bui, Nguyen, Patel and Phan (Vámošová 2010, section 3.2).

This file declares it. Its steps are in search.py, and a single ant's in ants.py.
"""

from collections.abc import Mapping
from functools import partial
from typing import Any

from coloring_ants.algorithms.base import COLONIES, Algorithm
from coloring_ants.algorithms.colonies.bnpp.search import Bnpp
from coloring_ants.algorithms.colonies.bnpp.story import STORY
from coloring_ants.algorithms.constructive.mxrlf import CLASS_LIMIT
from coloring_ants.algorithms.parameters import PUBLISHED, Formula, Parameter

# The thesis gives no values for this algorithm.
_IMPLEMENTATIONS = "from two public implementations of Bui et al. 2008"

_count = partial(Parameter, kind=int, low=1, source=_IMPLEMENTATIONS)
_share = partial(Parameter, kind=float, low=0, high=1, source=_IMPLEMENTATIONS, restart=True)


def _default_moves(vertices: int, earlier: Mapping[str, Any]) -> int:
    return vertices // 4 if earlier["ants"] < 100 else 20 + vertices // earlier["ants"]


PARAMETERS = (
    _count(
        name="ants",
        title="Ants",
        symbol="nAnts",
        meaning="How many ants walk the graph.",
        default=Formula("min(0.2n, 100)", lambda n, _: min(n // 5, 100)),
        high=10_000,
        restart=True,
    ),
    _count(
        name="moves",
        title="Moves",
        symbol="nMoves",
        meaning="How many vertices each ant colors in a cycle.",
        default=Formula("n/4 below 100 ants, else 20 + n/ants", _default_moves),
        high=1_000_000,
    ),
    _count(
        name="tabu",
        title="Tabu length",
        symbol="nTabu",
        meaning="How many of its last vertices an ant may not return to.",
        default=Formula("moves/3", lambda _, earlier: earlier["moves"] // 3),
        low=0,
        high=1_000,
        restart=True,
    ),
    _share(
        name="alpha",
        title="Colors at start",
        symbol="α",
        meaning="The share of MXRLF's colors that the ants may use at first.",
        default=0.8,
    ),
    _share(
        name="beta",
        title="Classes kept",
        symbol="β",
        meaning="The share of MXRLF's classes that the first coloring keeps; γ caps it.",
        default=0.5,
    ),
    _share(
        name="gamma",
        title="Classes filled",
        symbol="γ",
        meaning="The share of MXRLF's colors that the other vertices are spread over; α caps it.",
        default=0.7,
    ),
    Parameter(
        name="random_ties",
        title="Random ties",
        meaning="Where no color is free, draw among the best ones; when off, take the lowest.",
        kind=bool,
        default=False,
        source=PUBLISHED,
    ),
    _count(
        name="change_cycles",
        title="Add a color after",
        symbol="nChangeCycles",
        meaning="Cycles with the same available colors before the ants get one more.",
        default=20,
    ),
    Parameter(
        name="stay_below",
        title="Stay below best",
        meaning="Add a color only if that leaves fewer than the best coloring has.",
        kind=bool,
        default=False,
        source=PUBLISHED,
    ),
    _count(
        name="jolt_cycles",
        title="Jolt after",
        symbol="nJoltCycles",
        meaning="Cycles in which no color is taken away before a jolt.",
        default=Formula("max(n/2, 600)", lambda n, _: max(n // 2, 600)),
    ),
    _count(
        name="break_cycles",
        title="Give up after",
        symbol="nBreakCycles",
        meaning="Cycles without a better coloring before the run stops.",
        default=Formula("max(2.5n, 1600)", lambda n, _: max(5 * n // 2, 1600)),
    ),
    _count(
        name="cycles",
        title="Cycles",
        symbol="nCycles",
        meaning="The most cycles of a run.",
        default=Formula("min(6n, 4000)", lambda n, _: min(6 * n, 4000)),
    ),
    CLASS_LIMIT,
)

ALGORITHM = Algorithm(
    name="bnpp",
    title="Bui, Nguyen, Patel and Phan",
    family=COLONIES,
    summary="Ants that walk to conflicts and repair them; quick, and the easiest to watch.",
    about=(
        "All ants share one coloring that has too few colors. Each gives the vertex it stands on "
        "the color with the fewest conflicts, then walks two edges toward more conflicts. When "
        "none is left, a color is taken away. These ants follow no trail: the footprints only "
        "show where they have been."
    ),
    source="Bui, Nguyen, Patel and Phan 2008, as in Vámošová 2010, section 3.2",
    cycle="every ant makes its moves",
    story=STORY,
    start=Bnpp,
    parameters=PARAMETERS,
    departures=(
        "Every legal coloring loses a color, as section 3.2.1 says; in 3.2.4 only a better one "
        "does, which would leave the ants with too many colors for good.",
        "The available colors start below MXRLF's number. They may rise past the best number, as "
        "in the thesis, but not past twice MXRLF's number or past n.",
        "With a target, the ants have that many colors throughout.",
        "Ties between the vertices with the most conflicts are broken at random.",
        "An ant with no neighbor, or only tabu vertices ahead, jumps to a random vertex.",
        "An ant keeps its tabu list and its last color from one cycle to the next.",
        "A jolt's top 10% are the tenth of the vertices with the most conflicts, leaving out those "
        "with none. The count toward the next jolt then starts again.",
        "After a legal coloring, the color is taken away as the next cycle begins, so that the "
        "legal coloring can be seen.",
    ),
)
