"""The challenge to color a proof's subgraph with one color fewer."""

from typing import NamedTuple

import numpy as np

from coloring_ants.bounds.proof import Proof
from coloring_ants.graph.model import Graph
from coloring_ants.graph.subsets import among
from coloring_ants.gui.editor.sketch import Sketch
from coloring_ants.support.arrays import Array
from coloring_ants.support.wording import counted


class Challenge(NamedTuple):
    """A drawing that is proven to need more than `colors` colors."""

    sketch: Sketch
    colors: int
    minimal: bool  # without any one vertex, they would do

    @classmethod
    def of(cls, graph: Graph, points: Array, proof: Proof, minimal: bool) -> "Challenge":
        kept = proof.vertices.tolist()
        present = np.zeros(graph.vertex_count, bool)
        present[kept] = True
        part = Graph(
            graph.name,
            [graph.labels[vertex] for vertex in kept],
            among(present, graph.edges, None, None).edges,
            allowed={
                at: graph.allowed[each] for at, each in enumerate(kept) if each in graph.allowed
            },
        )
        return cls(Sketch.of(part, points[kept]), proof.colors - 1, minimal)

    def standing(self, now: Sketch) -> str:
        """What to tell someone whose drawing has come to `now`."""
        tally, colors = now.tally, counted(self.colors, "color")
        whole = len(now.labels) == len(self.sketch.labels)
        changed = not (whole and np.array_equal(now.edges, self.sketch.edges))
        if tally.legal and tally.colors <= self.colors:
            return f"You did it with {counted(tally.colors, 'color')}, but on a changed graph."
        if changed:
            return f"The graph has changed, so the proof may no longer hold. Will {colors} do now?"
        task = f"Challenge: color this with {colors}, so that joined vertices differ."
        if tally.legal:
            task = f"That is legal, but it takes {tally.colors:,}. Can you do it with {colors}?"
        elif not tally.uncolored:
            task = f"{counted(tally.conflicts, 'conflict is', 'conflicts are')} left. {task}"
        hint = " Then erase any one vertex, and it can." * self.minimal
        return f"{task} The proof says that it cannot be done; see where you get stuck.{hint}"
