"""The algorithm of Hertz and Zufferey (Vámošová 2010, section 3.3).

Its cycle is in hertz_zufferey_search, the ants and their trail in hertz_zufferey_colony, the choice
of moves in hertz_zufferey_moves, and the procedure Color in hertz_zufferey_coloring.
"""

from coloring_ants.algorithms.base import COLONIES, Algorithm
from coloring_ants.algorithms.colonies.hertz_zufferey.search import STORY, HertzZufferey
from coloring_ants.algorithms.parameters import Parameter

_AUTHORS = "from Hertz and Zufferey 2006"


def _number(
    name: str, symbol: str, title: str, meaning: str, default: float, high: float
) -> Parameter:
    return Parameter(
        name=name,
        symbol=symbol,
        title=title,
        meaning=meaning,
        kind=float,
        default=default,
        high=high,
        source=_AUTHORS,
    )


PARAMETERS = (
    _number(
        "alpha", "α", "Greedy force weight", "How much the greedy force counts in a swap.", 1, 100
    ),
    _number("beta", "β", "Trail weight", "How much the trail counts in a swap.", 5, 100),
    _number(
        "rho_strong",
        "ρ₁",
        "Kept if sent away",
        "The share of the trail that stays for the color that a vertex sent away.",
        0.8,
        1,
    ),
    _number(
        "rho",
        "ρ₂",
        "Kept if touched",
        "The share of the trail that stays on vertices that swapped ants.",
        0.9,
        1,
    ),
    _number(
        "rho_light",
        "ρ₃",
        "Kept elsewhere",
        "The share of the trail that stays on all other vertices.",
        0.99,
        1,
    ),
    _number(
        "delta",
        "δ₁",
        "Deposit, no gain",
        "The reinforcement after a cycle in which conflicts did not fall.",
        0.1,
        100,
    ),
    _number(
        "delta_better",
        "δ₂",
        "Deposit, better",
        "The reinforcement after a cycle in which conflicts fell.",
        0.2,
        100,
    ),
    _number(
        "delta_best",
        "δ₃",
        "Deposit, new best",
        "The reinforcement after a cycle with the fewest conflicts of its stage.",
        0.4,
        100,
    ),
    Parameter(
        name="patience",
        symbol="maxIteration",
        title="Patience",
        meaning="The run ends after this many cycles without a new lowest number of conflicts.",
        kind=int,
        default=5000,
        low=1,
        source=_AUTHORS,
    ),
)

ALGORITHM = Algorithm(
    name="hertz-zufferey",
    title="Hertz and Zufferey",
    family=COLONIES,
    summary="Ants that are colors; instructive to watch, but the weakest of the colonies.",
    about=(
        "Each ant has a color, and every vertex holds as many ants as there are colors. A vertex "
        "can take only the color of one of its ants. In each cycle one conflicting vertex swaps "
        "away all ants of its color, which forces it to change. Swaps are rated by a greedy force, "
        "which gathers ants of one color and keeps them off adjacent vertices, and by a trail for "
        "each vertex and color. A legal coloring starts a new stage with one color fewer."
    ),
    source="Vámošová 2010, section 3.3, after Hertz and Zufferey 2006",
    cycle="one vertex swaps away the ants of its color, or a stage begins",
    story=STORY,
    start=HertzZufferey,
    parameters=PARAMETERS,
    departures=(
        "Section 3.3.6 has its inequalities reversed. Here δ₁ is for no improvement, δ₂ for fewer "
        "conflicts than before the cycle, and δ₃ for the fewest of the stage.",
        "The thesis does not say how values are normalized. Here Adv and Disadv, then GF and Tr, "
        "are stretched so that their least and largest values over M(t) are 0 and 1.",
        "Section 3.3.6 also normalizes tr, which is not done here. That can change a run, because "
        "a reinforcement weighs differently against a trail that has been scaled.",
        "The best move is found exactly, but by bounds instead of a list of M(t). Values within "
        "10⁻⁹ are tied.",
        "A cycle's moves are all rated before the first is made. A chosen move is made as often "
        "as the multiset holds it, before any move that is tied with it.",
        "If too few moves are allowed, some ants of the vertex's color stay. If none is, the cycle "
        "only recolors the conflicting vertices and evaporates the trail.",
        "The tabu tenure is rounded down, and a new stage forgets what was forbidden.",
        "A stage has one color fewer than the best coloring really uses.",
    ),
    without_trail={"beta": 0.0},
    without_greedy={"alpha": 0.0},
)
