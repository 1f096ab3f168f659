"""The Friedman test with replicated blocks and ties (Conover 1999, section 5.8)."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from coloring_ants.batch.report.runs import Record, Runs, failed

ALPHA = 0.05
FEWEST_RUNS = 5  # for each setting; below it the chi-square approximation is poor


@dataclass(frozen=True)
class Friedman:
    """The outcome of the test, which ranks the settings across graphs."""

    graphs: int
    replicates: int
    mean_ranks: list[float]
    statistic: float
    p_value: float
    least_difference: float  # between two mean ranks
    left_out: tuple[str, ...] = ()  # graphs with too few runs


def friedman(scores: ArrayLike) -> Friedman:
    """Test scores indexed by graph, setting and replicate."""
    values = np.asarray(scores, dtype=float)
    graphs, settings, replicates = values.shape
    block, each = settings * replicates, graphs * replicates
    ranks = stats.rankdata(values.reshape(graphs, block), axis=1).reshape(values.shape)
    means, middle = ranks.mean(axis=(0, 2)), (block + 1) / 2
    total = float(((ranks - middle) ** 2).sum())
    between = float(each * ((means - middle) ** 2).sum())
    statistic = graphs * (block - 1) * between / total if total else 0.0
    freedom = graphs * block - settings - graphs + 1
    error = math.sqrt(2 * max(total - between, 0) / (freedom * each)) if freedom else math.nan
    return Friedman(
        graphs,
        replicates,
        means.tolist(),
        statistic,
        float(stats.chi2.sf(statistic, settings - 1)),
        float(stats.t.ppf(1 - ALPHA / 2, freedom)) * error,
    )


def compare(runs: Runs) -> Friedman | str:
    """The test on the largest balanced part of the runs, or why there is none."""
    if len(runs.settings) < 2:
        return "A comparison needs at least two algorithms or settings."
    rows = [[runs.cell(graph, name).runs for name in runs.settings] for graph in runs.graphs]
    depths = [min(map(len, row)) for row in rows]
    each, replicates = max((m * sum(depth >= m for depth in depths), m) for m in set(depths))
    if each < FEWEST_RUNS:
        return (
            f"There are too few runs to conclude anything: each setting needs {FEWEST_RUNS} "
            f"on graphs that all share, and has {each}. Add graphs or raise --runs."
        )
    test = friedman(
        [
            [[_score(run) for run in cell[:replicates]] for cell in row]
            for row, depth in zip(rows, depths, strict=True)
            if depth >= replicates
        ]
    )
    short = (graph for graph, depth in zip(runs.graphs, depths, strict=True) if depth < replicates)
    return replace(test, left_out=tuple(short))


def _score(run: Record) -> float:
    """Legal colorings by their colors, then the others by their conflicts, then failures."""
    if failed(run):
        return math.inf
    return float(run["vertices"] + run["conflicts"] if run["conflicts"] else run["colors"])
