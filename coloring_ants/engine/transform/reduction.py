"""The transformation for `--reduce`: vertices that can be colored last are set aside."""

import numpy as np

from coloring_ants.bounds.clique import find_clique
from coloring_ants.engine.options import Options
from coloring_ants.engine.transform.transformation import REMOVED, Transformation
from coloring_ants.graph.model import Graph
from coloring_ants.graph.problems.derived import as_part_of
from coloring_ants.graph.reduction import reduce_graph
from coloring_ants.support.arrays import Array


class Reduced(Transformation):
    """The search sees the core that the reduction rules leave."""

    def __init__(self, graph: Graph, bound: int) -> None:
        self._reduction = reduce_graph(graph, bound)
        super().__init__(graph, as_part_of(graph, self._reduction.core, self._reduction.kept))

    def vertices(self, searched: Array) -> Array:
        found = np.array(searched)
        found[found >= 0] = self._reduction.kept[found[found >= 0]]
        return found

    def spread(self, rows: Array, blank: int = 0) -> Array:
        spread = np.full((self.graph.vertex_count, *rows.shape[1:]), blank, rows.dtype)
        spread[self._reduction.kept] = rows
        return spread

    def restore(self, colors: Array) -> Array:
        return self._reduction.restore(colors)

    def counters(self) -> dict[str, int]:
        return {REMOVED: self._reduction.removed}


def transform(graph: Graph, options: Options) -> Transformation:
    if options.reduce:
        return Reduced(graph, options.colors or len(find_clique(graph)))
    return Transformation(graph)
