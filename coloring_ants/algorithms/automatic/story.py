"""The pseudocode of `auto`, and what it tells of each cycle."""

from coloring_ants.algorithms.automatic.portfolio import ANTS, EXACT, EXTRACTION, HEAD, PARTIAL
from coloring_ants.algorithms.automatic.provers import (
    CLIQUE,
    INDEPENDENCE,
    MYCIELSKI,
    SAT,
    TRANSVERSALS,
)
from coloring_ants.algorithms.story import Story

STORY = Story("""
    find a clique, and color by DSATUR, or by RLF  #start
    set aside the vertices that can be colored last  #reduce
    repeat, mostly with the most promising search:
      weighted-partial, twice over  #partial
      or head  #head
      or ant-tabu, once head has stalled  #ants
      or taking out large independent sets  #extract
      or the exact clique-dsatur, first if tiny  #exact
      or a search for a higher lower bound  #bound
      if it found fewer colors, all aim lower  #better
    until there is a proof, or no time is left  #proof
""")
STARTED = STORY.event("start", "DSATUR colored the graph with {0:#color}.")
REDUCED = STORY.event(
    "reduce", "Reduction set aside {0:#vertex/vertices}, and left {1:some} to search on."
)
ROUNDS = {
    PARTIAL: STORY.event(
        "partial",
        "weighted-partial tried {0:#color}: {1:#vertex/vertices} stayed uncolored.",
    ),
    HEAD: STORY.event("head", "head tried {0:#color}: its best coloring has {1:#conflict}."),
    ANTS: STORY.event("ants", "ant-tabu tried {0:#color}: its best ant so far left {1:#conflict}."),
    EXTRACTION: STORY.event(
        "extract", "Large independent sets were taken out, leaving {1:#vertex/vertices}."
    ),
    EXACT: STORY.event(
        "exact",
        "clique-dsatur looked for {0:#color} or a proof, and {1:0?has colored every vertex|stands "
        "{1:#vertex/vertices} short}.",
    ),
}
IMPROVED = STORY.event("better", "That gave a legal coloring with {0:#color}.")
PROVED = STORY.event("proof", "The exact search has ended: the graph needs at least {0:#color}.")
TURNS = {
    CLIQUE: STORY.event("bound", "A search looked for a clique of over {0:#vertex/vertices}."),
    MYCIELSKI: STORY.event(
        "bound", "A search looked for a Mycielski subgraph that needs over {0:#color}."
    ),
    INDEPENDENCE: STORY.event(
        "bound", "A search tried to show that {0:#color} cannot hold all of the vertices."
    ),
    SAT: STORY.event("bound", "A SAT solver tried {0:#color}."),
    TRANSVERSALS: STORY.event(
        "bound", "A search tried {0:#color}, with classes that meet every largest clique."
    ),
}
RAISED = STORY.event("proof", "That is a proof: the graph needs at least {0:#color}.")
