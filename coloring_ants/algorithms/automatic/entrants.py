"""The searches of `auto`: what each tells of its turn, when it joins, and what share it gets.

To add one, give it a line of the pseudocode, declare it, and put it into `ENTRANTS`.
"""

from collections.abc import Callable
from functools import partial
from pkgutil import resolve_name
from typing import Any

import numpy as np

from coloring_ants.algorithms.automatic.exact_member import Exact
from coloring_ants.algorithms.automatic.scheduler import Colorer, Prover, Scheduler
from coloring_ants.algorithms.deferred import Deferred
from coloring_ants.algorithms.story import Act, Story, Terms
from coloring_ants.bounds.search import Aim, BudgetedSearch
from coloring_ants.graph.generators import generate
from coloring_ants.kernels.core.randomness import stream
from coloring_ants.support.compiling.jobs import CompileJob
from coloring_ants.support.compiling.overhead import work_clock

_EARLY, _ANTS, _LATE = (
    f"{__package__}.{module}" for module in ("members", "colony_member", "late_members")
)
TINY_VERTICES = 40  # where an exact search nearly always ends within its head start
_HEAD_START = 30_000_000
_MOST_EXACT_VERTICES = 5_000
_SMALL_VERTICES = 100  # where an exact search may well end, given time
_MOST_HEAD_VERTICES = 50_000
_MOST_HEAD_CELLS = 10_000_000
_MOST_ANT_VERTICES = 2_000
_STALL = 1_000_000_000  # the work of head without a success, after which the ants join
_MOST_WEIGHTED_EDGES = 2_000_000
_RIVAL_SHARE = 0.35  # for head or the ants, while the other has had the later success
_LARGEST_MEAN_CLASS = 30  # for extraction, which suits dense graphs
_BRIEFLY = 150_000_000
_LEAST_SHARE, _HIGHEST_SHARE = 0.06, 3.0
_LEARNING_AN_EDGE = 30_000
_ANNEALED_VERTICES, _ANNEALING_PATIENCE = 300, 100_000_000_000
_LONG_STALL = 4  # times the work that the best coloring took

STORY = Story(
    """
    find a clique, and color by DSATUR, or by RLF  #start
    set aside the vertices that can be colored last  #reduce
    repeat, mostly with the most promising search:
      weighted-partial, twice over  #partial
      or head  #head
      or ant-tabu, once head has stalled  #ants
      or edge-weighting, likewise  #weights
      or annealing of a partial coloring, likewise  #anneal
      or taking out large independent sets  #extract
      or the exact clique-dsatur, first if tiny  #exact
      or a search for a higher lower bound  #bound
      if it found fewer colors, all aim lower  #better
    until there is a proof, or no time is left  #proof
""",
    gist="Searches take turns, for fewer colors or for a higher lower bound.",
    terms=Terms("weight", "gain"),
)
STARTED = STORY.event("start", "DSATUR colored the graph with {0:#color}.")
REDUCED = STORY.event(
    "reduce",
    "Reduction set aside {0:#vertex/vertices}, and left {1:some} to search on.",
    captions=["{0:0?No vertex is|{0:#vertex is/vertices are}} easy enough to be set aside."],
)
IMPROVED = STORY.event(
    "better",
    "That gave a legal coloring with {0:#color}.",
    captions=["That gives a better coloring, with {0:#color}."],
)
PROVED = STORY.event(
    "proof",
    "The exact search has ended: the graph needs at least {0:#color}.",
    captions=["That is a proof: at least {0:#color is/colors are} needed."],
)
RAISED = STORY.event(
    "proof",
    "That is a proof: the graph needs at least {0:#color}.",
    captions=["That is a proof: at least {0:#color is/colors are} needed."],
)


def exact_goes_alone(on: Scheduler) -> bool:
    """On a tiny graph the exact search begins alone, and the others join only if it needs help."""
    if on.graph.vertex_count > min(TINY_VERTICES, _MOST_EXACT_VERTICES) or on.has(PARTIAL):
        return False
    return on.search(EXACT).promise() > 0 and on.spent < _HEAD_START


def _head_joins(on: Scheduler) -> bool:
    vertices = on.graph.vertex_count
    fits = vertices <= _MOST_HEAD_VERTICES and vertices * on.most_colors <= _MOST_HEAD_CELLS
    return fits and not exact_goes_alone(on)


def _extraction_joins(on: Scheduler) -> bool:
    dense = on.graph.vertex_count <= _LARGEST_MEAN_CLASS * on.most_colors
    return dense and _head_joins(on) and len(on.tabu_graph.neighbor_bits) > 0


def _start_head(on: Scheduler) -> BudgetedSearch:
    source = on.search(EXTRACTION) if _extraction_joins(on) else None
    return _new(f"{_EARLY}:Duets", on.graph, on.tabu_graph, on.most_colors, on.rng, source)


def _ants_join(on: Scheduler) -> bool:
    suits = _SMALL_VERTICES < on.graph.vertex_count <= _MOST_ANT_VERTICES
    return suits and on.has(HEAD) and on.accounts[HEAD].stalled >= _STALL


def _has_stalled(on: Scheduler) -> bool:
    return on.has(HEAD) and on.accounts[HEAD].stalled + on.accounts[PARTIAL].stalled >= _STALL


def _weightings_join(on: Scheduler) -> bool:
    return _has_stalled(on) and on.graph.edge_count <= _MOST_WEIGHTED_EDGES


def _annealings_join(on: Scheduler) -> bool:
    return _has_stalled(on) and _SMALL_VERTICES < on.graph.vertex_count <= _MOST_ANT_VERTICES


def _weightings_share(on: Scheduler) -> float:
    """It suits graphs with large cliques, and is far from legal until its weights have grown."""
    learning = on.accounts[WEIGHTS].spent < _LEARNING_AN_EDGE * on.graph.edge_count
    return _HIGHEST_SHARE if on.is_narrow and learning else _share_by_nearness(on, WEIGHTS)


def _annealings_share(on: Scheduler) -> float:
    """A hidden coloring gives no sign before it is found, so this grows as the others stall."""
    nearness = min(_HIGHEST_SHARE, _share_by_nearness(on, ANNEALING))
    if on.is_narrow:
        return 1 if on.accounts[ANNEALING].spent < _STALL else nearness
    stall = on.since_aim / max(_STALL, on.spent - on.since_aim)
    # On a larger graph, head goes on gaining for minutes.
    most = _HIGHEST_SHARE * min(1, _ANNEALED_VERTICES / on.graph.vertex_count) ** 2
    fading = 1 + on.accounts[ANNEALING].stalled / _ANNEALING_PATIENCE
    return max(_LEAST_SHARE, float(min(most, (stall / _LONG_STALL) ** 2) / fading))


def _exacts_share(on: Scheduler) -> float:
    if on.graph.vertex_count <= _SMALL_VERTICES:
        return 1
    return 0.25 if on.accounts[EXACT].spent < _BRIEFLY else 0.01


def _extractions_share(on: Scheduler) -> float:
    """Its work for one coloring grows with the square of the vertices, or faster."""
    return 0.5 if on.accounts[EXTRACTION].spent < 1000 * on.graph.vertex_count**2 else 0.1


def _share_by_nearness(on: Scheduler, *team: Colorer) -> float:
    """The nearer a team is to success, beside the nearest search, the more it gets."""

    def shortfall(colorers: tuple[Colorer, ...]) -> float:
        return min(
            (on.accounts[each].shortfall for each in filter(on.has, colorers)), default=np.inf
        )

    return max(
        _LEAST_SHARE, ((2 + shortfall((PARTIAL, HEAD, ANTS, WEIGHTS))) / (2 + shortfall(team))) ** 2
    )


def _share_beside_rival(on: Scheduler, ants: bool) -> float:
    """The ants' conflicts follow their round, so they and head are judged as one."""
    ants_lead = on.accounts[ANTS].last_success > on.accounts[HEAD].last_success
    return _share_by_nearness(on, HEAD, ANTS) * (1 if ants == ants_lead else _RIVAL_SHARE)


def _new(address: str, *arguments: object) -> BudgetedSearch:
    """A search's module is loaded when it is first needed, and off the run's clock."""
    with work_clock.stopped():
        kind: Callable[..., BudgetedSearch] = resolve_name(address)
    return kind(*arguments)


def _prover(address: str, **declared: Any) -> Prover:
    """One that has kernels of its own, in a module of `bounds`."""
    address = f"coloring_ants.bounds.{address}"
    job = CompileJob("the search for bounds", address.partition(":")[0])
    return Prover(start=partial(_new, address), kernels=Deferred(job), **declared)


PARTIAL: Colorer = Colorer(
    name="weighted-partial",
    event=STORY.event(
        "partial",
        "weighted-partial tried {0:#color}: {1:#vertex/vertices} stayed uncolored.",
        act=Act.WORK,
        captions=["Now weighted-partial works, and pushes uncolored vertices in."],
    ),
    start=lambda on: _new(f"{_EARLY}:Partials", on.graph, on.most_colors, on.rng),
    joins=lambda on: not exact_goes_alone(on),
    share=lambda on: _share_by_nearness(on, PARTIAL),
)
EXACT = Colorer(
    name="clique-dsatur",
    event=STORY.event(
        "exact",
        "clique-dsatur looked for {0:#color} or a proof, and {1:0?has colored every vertex|stands "
        "{1:#vertex/vertices} short}.",
        act=Act.WORK,
        captions=["Now clique-dsatur works, and tries every choice in turn."],
    ),
    start=lambda on: Exact(on.graph, on.most_colors),
    joins=lambda on: on.graph.vertex_count <= _MOST_EXACT_VERTICES,
    share=_exacts_share,
)
HEAD = Colorer(
    name="head",
    event=STORY.event(
        "head",
        "head tried {0:#color}: its best coloring has {1:#conflict}.",
        act=Act.WORK,
        captions=["Now head works, and breeds colorings from two parents."],
    ),
    start=_start_head,
    joins=_head_joins,
    share=lambda on: _share_beside_rival(on, ants=False),
)
EXTRACTION = Colorer(
    name="extraction",
    event=STORY.event(
        "extract",
        "Large independent sets were taken out, leaving {1:#vertex/vertices}.",
        act=Act.WORK,
        captions=["Now large classes are taken out, one after another."],
    ),
    start=lambda on: _new(f"{_EARLY}:Extractions", on.graph, on.tabu_graph, on.rng),
    joins=_extraction_joins,
    share=_extractions_share,
)
ANTS = Colorer(
    name="ant-tabu",
    event=STORY.event(
        "ants",
        "ant-tabu tried {0:#color}: its best ant so far left {1:#conflict}.",
        act=Act.WORK,
        captions=["Now ant-tabu works: ants build colorings, and tabu search mends them."],
    ),
    start=lambda on: _new(f"{_ANTS}:Ants", on.graph, on.tabu_graph, on.most_colors, on.rng),
    joins=_ants_join,
    share=lambda on: _share_beside_rival(on, ants=True),
    level_with=HEAD,
    kernels=Deferred(CompileJob("the ants of auto", _ANTS)),
)
_LATE_KERNELS = Deferred(CompileJob("the further searches of auto", _LATE))
WEIGHTS = Colorer(
    name="edge-weighting",
    event=STORY.event(
        "weights",
        "edge-weighting tried {0:#color}, and stands at {1:#conflict}.",
        act=Act.WORK,
        captions=["Now edge-weighting works, and steers away from lasting conflicts."],
    ),
    start=lambda on: _new(f"{_LATE}:Weightings", on.graph, on.most_colors, on.rng),
    joins=_weightings_join,
    share=_weightings_share,
    level_with=HEAD,
    kernels=_LATE_KERNELS,
)
ANNEALING = Colorer(
    name="annealing",
    event=STORY.event(
        "anneal",
        "Annealing tried {0:#color}: at best, {1:#vertex was/vertices were} uncolored.",
        act=Act.WORK,
        captions=["Now annealing works, and trades uncolored vertices for colored ones."],
    ),
    start=lambda on: _new(f"{_LATE}:Annealings", on.graph, on.most_colors, on.rng),
    joins=_annealings_join,
    share=_annealings_share,
    level_with=HEAD,
    kernels=_LATE_KERNELS,
)

# Of two that are equally due, the earlier goes first.
ENTRANTS = (
    *(PARTIAL, EXACT, HEAD, EXTRACTION, ANTS, WEIGHTS, ANNEALING),
    _prover(
        "exact_clique:ExactClique",
        name="clique",
        event=STORY.event(
            "bound",
            "A search looked for a clique of over {0:#vertex/vertices}.",
            act=Act.WORK,
            captions=["The coloring waits, while a larger clique is sought for the bound."],
        ),
    ),
    _prover(
        "mycielski:MycielskiBound",
        name="mycielski",
        event=STORY.event(
            "bound",
            "A search looked for a Mycielski subgraph that needs over {0:#color}.",
            act=Act.WORK,
            captions=["The coloring waits, while a Mycielski subgraph is sought for the bound."],
        ),
    ),
    _prover(
        "independence:IndependenceBound",
        name="independence",
        event=STORY.event(
            "bound",
            "A search tried to show that {0:#color} cannot hold all of the vertices.",
            act=Act.WORK,
            captions=["The coloring waits, while the largest class is sought for the bound."],
        ),
        leaps=True,
    ),
    Prover(
        name="sat",
        event=STORY.event(
            "bound",
            "A SAT solver tried {0:#color}.",
            act=Act.WORK,
            captions=["The coloring waits, while a SAT solver tries to raise the bound."],
        ),
        start=partial(_new, "coloring_ants.bounds.sat:SatBound"),
        most_edges=2_000_000,
    ),
    _prover(
        "transversals:Transversals",
        name="transversals",
        event=STORY.event(
            "bound",
            "A search tried {0:#color}, with classes that meet every largest clique.",
            act=Act.WORK,
            captions=["The coloring waits, while classes are fitted to cliques for the bound."],
        ),
    ),
)


def try_colorer(colorer: Colorer) -> None:
    """Compile or load one search's kernels."""
    graph = generate("mycielski:k=4")
    search = Scheduler(ENTRANTS, graph, 3, stream(0)).search(colorer)
    search.aim(Aim(0, 4, np.arange(graph.vertex_count, dtype=np.int32)))
    search.work(1000)
