"""Parameter sweeps as grids of the colors in excess of the best found."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from coloring_ants.batch.report.runs import Runs


@dataclass(frozen=True)
class Sweep:
    """One algorithm's grid of results over its swept parameters."""

    algorithm: str
    names: list[str]  # of the columns and the rows
    ticks: list[list[str]]
    excess: np.ndarray  # percent


def sweeps(runs: Runs) -> Iterator[Sweep]:
    """A grid for each pair of swept parameters; a lone one is set against the graphs."""
    best = {graph: colors for graph in runs.graphs if (colors := runs.best(graph))}
    for algorithm in dict.fromkeys(runs.algorithm.values()):
        parameters = {
            s: runs.parameters[s] for s in runs.settings if runs.algorithm[s] == algorithm
        }
        values = {
            name: sorted(
                {str(each.get(name, "default")) for each in parameters.values()}, key=_order
            )
            for name in sorted(set().union(*parameters.values()))
        }
        swept = [name for name in values if len(values[name]) > 1]
        means = {(g, s): runs.cell(g, s).mean for g in best for s in parameters}
        if len(swept) > 1:
            # Squares are comparable only if they average the same graphs.
            alive = [s for s in parameters if any(means[g, s] for g in best)]
            graphs = [g for g in best if all(means[g, s] for s in alive)]
            grids = list(map(list, itertools.combinations(swept, 2)))
        else:
            graphs, grids = list(best), [[name] for name in swept]
        for names in grids:
            ticks = [*(values[name] for name in names), graphs][:2]
            squares = defaultdict(list)
            for graph, setting in itertools.product(graphs, parameters):
                if mean := means[graph, setting]:
                    x, y, *_ = *(str(parameters[setting].get(n, "default")) for n in names), graph
                    squares[x, y].append(100 * (mean / best[graph] - 1))
            if squares:
                excess = [[fmean(squares[x, y] or [np.nan]) for x in ticks[0]] for y in ticks[1]]
                yield Sweep(algorithm, [*names, ""][:2], ticks, np.array(excess))


def _order(value: str) -> tuple[float, str]:
    try:
        return float(value), value
    except ValueError:
        return np.inf, value
