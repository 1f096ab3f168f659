"""Vámošová's own colony (2010, chapter 4).

This file declares it. Its steps are in search.py, and a single ant's in ants.py.
"""

from functools import partial

from coloring_ants.algorithms.base import COLONIES, Algorithm
from coloring_ants.algorithms.colonies.vamosova.search import NORMALIZATIONS, Vamosova
from coloring_ants.algorithms.colonies.vamosova.story import STORY
from coloring_ants.algorithms.constructive.mxrlf import CLASS_LIMIT
from coloring_ants.algorithms.parameters import CHOSEN_HERE, PUBLISHED, Formula, Parameter

_count = partial(Parameter, kind=int, low=1, source=PUBLISHED)
_number = partial(Parameter, kind=float, source=PUBLISHED)

PARAMETERS = (
    _count(
        name="ants",
        title="Ants per color",
        symbol="nAnts",
        meaning="How many ants carry each available color.",
        default=Formula("min(0.1n, 5)", lambda n, _: min(n // 10, 5)),
        high=100,
        restart=True,
    ),
    _number(
        name="alpha",
        title="Greedy force weight",
        symbol="α",
        meaning="How much the greedy force attracts an ant: the conflicts that its color "
        "would remove at a vertex.",
        default=7,
        high=1000,
    ),
    _number(
        name="beta",
        title="Trail weight",
        symbol="β",
        meaning="How much the trail of an ant's color attracts it; 0 ignores the trail.",
        default=4,
        high=1000,
    ),
    _number(
        name="gamma",
        title="Choosiness",
        symbol="γ",
        meaning="The attraction that an ant demands, from 0 (any vertex) to 1 (only the best).",
        default=0.8,
        high=1,
    ),
    _number(
        name="rho",
        title="Trail kept",
        symbol="ρ",
        meaning="The share of the trail that outlasts each cycle's evaporation. Rescaling undoes "
        "that, so a value above 0 matters only with normalize=clip.",
        default=0.8,
        high=1,
    ),
    Parameter(
        name="normalize",
        title="Normalization",
        meaning="How the trail is brought into [0, 1]: clipped at both ends, which erases the "
        "negative trail, or rescaled from its least to its greatest value.",
        kind=str,
        choices=NORMALIZATIONS,
        default="rescale",
        source=CHOSEN_HERE,
    ),
    _count(
        name="tabu",
        title="Tabu length",
        symbol="nTabu",
        meaning="How many of its last vertices an ant may not return to.",
        default=Formula("n/12", lambda n, _: n // 12),
        low=0,
        high=1000,
        restart=True,
    ),
    _count(
        name="jolt_cycles",
        title="Jolt after",
        symbol="nJoltCycles",
        meaning="Cycles without a new low in conflicts before a jolt.",
        default=500,
    ),
    _count(
        name="break_cycles",
        title="Give up after",
        symbol="maxIteration",
        meaning="Cycles without a new low in conflicts before the run stops.",
        default=5000,
    ),
    CLASS_LIMIT,
)

ALGORITHM = Algorithm(
    name="vamosova",
    title="Vámošová",
    family=COLONIES,
    summary="Ants that each carry one color, and lay a trail for the others of that color.",
    about=(
        "All ants share one coloring that has too few colors, and each carries a color of its "
        "own. An ant jumps to a non-adjacent vertex, drawn by a greedy force (the conflicts that "
        "it could remove there) and by its color's trail. It paints the vertex unless that adds "
        "conflicts; then it weakens the trail instead. When no conflict is left, a color and its "
        "ants are taken away."
    ),
    source="Vámošová 2010, chapter 4",
    cycle="every ant makes one move, then the trail evaporates",
    story=STORY,
    start=Vamosova,
    parameters=PARAMETERS,
    departures=(
        "The pseudocode sets the best number of colors on a coloring with conflicts, and never "
        "restarts the count toward a jolt. As in the prose, only a legal coloring sets it, and "
        "the count restarts after each jolt.",
        "MXRLF's last color is taken away by the same greedy recoloring as later ones.",
        "The trail starts at 0. The thesis does not say how it is normalized. By default it is "
        "rescaled, so a color that failed at a vertex stays below one never tried there. Section "
        "4.3 makes that negative trail the method's own idea.",
        "Rescaling undoes the evaporation that comes just before it. Old trail still fades, as "
        "each new extreme squeezes the other values together. With normalize=clip, ρ has its "
        "effect, but every negative value is erased at the end of each cycle.",
        "A vertex with no neighbor has a greedy force of 0.",
        "An ant with no vertex to jump to visits its own again, which ages its tabu list.",
        "Scattering the ants clears their tabu lists.",
        "A jolt's 10% are drawn from all the conflicting vertices' neighbors together, rounded up.",
        "With a target, the ants have that many colors from the start.",
        "After a legal coloring, the color is taken away as the next cycle begins, so that the "
        "legal coloring can be seen.",
    ),
    without_trail={"beta": 0},
    without_greedy={"alpha": 0},
)
