"""The pseudocode of `dowsland-thompson`, and what its kernels tell."""

from coloring_ants.algorithms.story import Act, Story

STORY = Story("""
    lay a trail of 1 on every non-adjacent pair
    each cycle:
      for each ant:
        for each available color:
          try a few times:
            start the class with a random vertex  #start
            while a vertex is free to join it:
              draw one by trail^α × greedy force^β  #draw
          keep the try that leaves the fewest edges  #keep
        put leftovers where they conflict least  #place
        repair conflicts by a short tabu search  #repair
      compare the ants' colorings  #compare
      evaporate the trail; each ant adds  #trail
        1 / conflicts to the pairs it colored alike
      if a coloring was legal, try one color fewer  #lower
""")
STARTED = STORY.event(
    "start",
    "Ant {0:ant} began try {3:nth} at color {2:color} with vertex {1:vertex}, {4:1?the only "
    "uncolored one|drawn evenly from {4} uncolored vertices}.",
    minor=True,
)
DREW = STORY.event(
    "draw",
    "Ant {0:ant} {3:1?took|drew} vertex {1:vertex} for color {2:color}{3:1?, as no other was "
    "free| from {3} free vertices: trail {4:.3g} and greedy force {5} gave it a chance of "
    "{6:.1%}}.",
    minor=True,
)
KEPT = STORY.event(
    "keep",
    "Ant {0:ant} kept try {2:nth} for color {1:color}: with {3:#vertex/vertices}, it leaves "
    "{4:#edge} among the uncolored.",
    minor=True,
    act=Act.CLOSE_CLASS,
)
PLACED = STORY.event(
    "place",
    "Ant {0:ant} gave leftover vertex {1:vertex} color {2:color}, where it has {3:0?no "
    "conflicts|the fewest conflicts: {3}}.",
    minor=True,
)
MOVED = STORY.event(
    "repair",
    "Ant {0:ant} moved vertex {1:vertex} from color {2:color} to {3:color}{4:0?|, and may not "
    "undo that for {4:#move}}. Conflicts {5:trend}.",
    minor=True,
)
COMPARED = STORY.event(
    "compare",
    "{0:1?The ant finished|Of {0} ants, ant {1:nth} did best,} with {2:#color} and "
    "{3:#conflict}{0:1?|; the mean was {4:.1f} conflicts}.",
    act=Act.COMPARE,
)
LAID = STORY.event(
    "trail",
    "The trail kept {0:.0%} of its strength. The best ant added {1:.3g} to each pair that it "
    "colored alike{1:=?|, and the worst {2:.3g}}.",
    act=Act.LAY_TRAIL,
)
LOWERED = STORY.event(
    "lower", "That is a legal coloring with {0:#color}{1:0?|{1:onward:, so the ants now try {1}}}."
)
