"""Ants that add the edges with the most evidence (Shawe-Taylor and Žerovnik 2004)."""

from coloring_ants.algorithms.base import COLONIES
from coloring_ants.algorithms.colonies.shawe_taylor_zerovnik.evidence import sample_size_note
from coloring_ants.algorithms.colonies.shawe_taylor_zerovnik.search import STORY, EvidenceAnts
from coloring_ants.algorithms.fixed_colors import DESCENT
from coloring_ants.algorithms.graph_note import AlgorithmWithNote
from coloring_ants.algorithms.local.petford_welsh import MOVES, TEMPERATURE
from coloring_ants.algorithms.parameters import CHOSEN_HERE, PUBLISHED, Parameter

# Its tables take up to 30 bytes for each pair of vertices.
_MOST_VERTICES = 5_000

PARAMETERS = (
    Parameter(
        name="ants",
        title="Ants",
        symbol="nants",
        meaning="How many runs of Petford and Welsh's walk each cycle has.",
        kind=int,
        default=10,
        low=1,
        high=1000,
        source=PUBLISHED,
        restart=True,
    ),
    TEMPERATURE,
    MOVES,
    Parameter(
        name="weight_temperature",
        title="Weight scale",
        symbol="Tw",
        meaning="A coloring with this many more conflicts than another weighs 1/e as much.",
        kind=float,
        default=3,
        low=0.01,
        high=1000,
        source=PUBLISHED,
    ),
    Parameter(
        name="cycles",
        title="Cycles",
        symbol="ncycles",
        meaning="The most cycles at one number of colors.",
        kind=int,
        default=30,
        low=1,
        source=PUBLISHED,
    ),
    Parameter(
        name="learn",
        title="Learn",
        meaning="Add edges after each cycle; off gives ants that do not cooperate.",
        kind=bool,
        default=True,
        source=PUBLISHED,
    ),
    Parameter(
        name="stop_at_success",
        title="Stop at success",
        meaning="Leave a number of colors once an ant succeeds; off runs all its cycles, as in "
        "Table V.",
        kind=bool,
        default=True,
        source=PUBLISHED,
    ),
    Parameter(
        name="evidence",
        title="Evidence from",
        meaning="Weigh the colorings of the latest cycle, or of all cycles so far.",
        kind=str,
        choices=("latest", "all"),
        default="all",
        source=CHOSEN_HERE,
        restart=True,
    ),
    Parameter(
        name="update",
        title="Added edges",
        meaning="The best of G's non-edges join the added edges (keep) or take their place "
        "(replace), or the best of the pairs not yet added join them (grow).",
        kind=str,
        choices=("keep", "replace", "grow"),
        default="grow",
        source=CHOSEN_HERE,
    ),
    Parameter(
        name="updates",
        title="Updates",
        meaning="With update=grow, a cycle adds the best pairs once for each ant, or only once.",
        kind=str,
        choices=("each-ant", "once"),
        default="each-ant",
        source=CHOSEN_HERE,
    ),
)

ALGORITHM = AlgorithmWithNote(
    name="evidence-ants",
    title="Evidence ants",
    family=COLONIES,
    summary="Ants that learn which vertices must differ; for graphs that hide a few colors.",
    about=(
        "Each ant is a short run of Petford and Welsh's walk. When good colorings agree in giving "
        "two vertices different colors, the colony joins the two by an edge, which steers later "
        "ants but never counts as a conflict. Trails mode draws these edges."
    ),
    note=sample_size_note,
    source="Shawe-Taylor and Žerovnik 2004, sections III to VI",
    cycle="every ant walks from a random coloring, then edges are added",
    story=STORY,
    start=EvidenceAnts,
    parameters=PARAMETERS,
    departures=(
        "Section III sets the update inside the loop over the ants, which walk in parallel, and "
        "uses their experience in the next cycle. So all ants of a cycle walk on the same G′, "
        "and when all have finished there is one update for each of them.",
        "Section V does not say which colorings are weighed. By default all are, since section II "
        "sets out to accumulate those obtained so far.",
        "By default a pair once added no longer competes, as in the proof of Corollary 4. "
        "Otherwise a cycle's later updates would add nothing, and weight_temperature would have "
        "no effect while some pair differs in every coloring weighed.",
        "With update=grow, G′ tends to the complete graph. Under a limit, a colony that has used "
        "up its cycles therefore starts again with no edge added.",
        DESCENT,
        "Each k starts with no edge added. Without a target, a coloring that meets the lower "
        "bound ends the run even if stop_at_success is off.",
        "An ant hands in the first of its colorings with the fewest conflicts. The coloring shown "
        "for a cycle is that of its best ant.",
        "The sample size is Corollary 2's for pairs that never shared a color, with A = 2 as in "
        "Table I. It is a guide, and does not change the run.",
    ),
    without_trail={"learn": False},
    max_vertices=_MOST_VERTICES,
)
