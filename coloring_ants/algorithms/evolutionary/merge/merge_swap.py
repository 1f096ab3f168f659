"""PBMM-EA/SWAP (Juhos, Tóth and van Hemert 2004, section 4)."""

from functools import partial

from coloring_ants.algorithms.base import EVOLUTIONARY, Algorithm
from coloring_ants.algorithms.evolutionary.merge.search import REPLACEMENTS, MergeSearch
from coloring_ants.algorithms.evolutionary.merge.table import STORY
from coloring_ants.algorithms.parameters import CHOSEN_HERE, PUBLISHED, Parameter


def parameters(crossover: float, mutation: float) -> tuple[Parameter, ...]:
    return (
        Parameter(
            name="population",
            title="Population",
            meaning="How many orders there are. The paper takes 12 for queen6_6, 70 for larger "
            "queens, and 100 for hard 3-colorable graphs.",
            kind=int,
            default=2,
            low=2,
            high=1000,
            source=PUBLISHED,
            restart=True,
        ),
        Parameter(
            name="crossover",
            title="Crossover chance",
            meaning="How often a child takes the end of its order from a second parent.",
            kind=float,
            default=crossover,
            high=1,
            source=PUBLISHED,
        ),
        Parameter(
            name="mutation",
            title="Swap chance",
            meaning="How often two vertices of a child's order change places.",
            kind=float,
            default=mutation,
            high=1,
            source=PUBLISHED,
        ),
        Parameter(
            name="replacement",
            title="A child replaces",
            meaning="The least fit member (worst), the less fit of two (loser), or, with the other "
            "children, all members but a fittest that none of them equals (generation).",
            kind=str,
            choices=REPLACEMENTS,
            default="loser",
            source=CHOSEN_HERE,
            restart=True,
        ),
        Parameter(
            name="generations",
            title="Generations",
            meaning="The run ends after this many generations of children.",
            kind=int,
            default=3000,
            source=PUBLISHED,
        ),
    )


ALGORITHM = Algorithm(
    name="merge-swap",
    title="Merge table, plain swap",
    family=EVOLUTIONARY,
    summary="Evolves the order of a greedy coloring; the baseline for merge-dgs.",
    about=(
        "Each vertex starts as a row of bits, with a 1 for each neighbor. Rows are taken in some "
        "order, and each is merged by OR into the first that has a 0 for its vertex. The rows that "
        "are left are the colors. Evolution looks for the best order. Step through the decisions "
        "in Trails mode to see the table merge."
    ),
    source="Juhos, Tóth and van Hemert 2004, sections 3 and 4",
    cycle="as many orders are made and merged as the population holds",
    story=STORY,
    start=partial(MergeSearch, guided=False),
    parameters=parameters(crossover=0.6, mutation=0.3),
    departures=(
        "The χ of the fitness is the target, or else the lower bound.",
        "A generation has as many children as there are members. Each at once replaces the less "
        "fit of two members, so the fittest survives. The first cycle draws the population.",
        "A constraint check is one look at a cell of the table. A child that is a plain copy is "
        "not merged again, and a generation is finished even after a success.",
        "The coloring and the table shown for a cycle are those of its fittest member.",
    ),
)
