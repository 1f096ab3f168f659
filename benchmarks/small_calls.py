"""What one call of `ca.color` costs on a small graph, beside networkx's DSATUR."""

import argparse
import statistics
import time
from collections.abc import Callable
from typing import Any

import networkx as nx

import coloring_ants as ca
from benchmarks.common import machine, markdown_table, run_script

BASELINE = "networkx's DSATUR"
CALLS: dict[str, Callable[[Any], dict[Any, int]]] = {
    BASELINE: lambda graph: nx.greedy_color(graph, "DSATUR"),
    "`dsatur`": lambda graph: ca.color(graph, "dsatur", seed=1).coloring,
    "`auto`": lambda graph: ca.color(graph, seed=1).coloring,
}


def milliseconds(call: Callable[[Any], object], graphs: list[Any]) -> float:
    """The processor time of all threads, for one graph."""
    began = time.process_time()
    for graph in graphs:
        call(graph)
    return 1000 * (time.process_time() - began) / len(graphs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100, help="how many graphs")
    parser.add_argument("--vertices", type=int, default=30)
    parser.add_argument("--density", type=float, default=0.3)
    parser.add_argument("--repeats", type=int, default=9)
    arguments = parser.parse_args()
    if min(arguments.count, arguments.vertices, arguments.repeats) < 1:
        parser.error("--count, --vertices and --repeats must be at least 1.")
    size, density = arguments.vertices, arguments.density
    graphs = [nx.gnp_random_graph(size, density, seed=seed) for seed in range(arguments.count)]

    # This pass also compiles or loads the kernels.
    colors = {
        name: statistics.mean(len(set(call(graph).values())) for graph in graphs)
        for name, call in CALLS.items()
    }
    # The calls take turns, so that a busy moment slows them all.
    repeats = [
        {name: milliseconds(call, graphs) for name, call in CALLS.items()}
        for _ in range(arguments.repeats)
    ]
    times = {name: statistics.median(each[name] for each in repeats) for name in CALLS}
    baseline = max(times[BASELINE], 1e-9)  # a coarse clock may not have moved
    rows = [
        (name, f"{times[name]:.2f}", f"{times[name] / baseline:.2f}×", f"{colors[name]:.2f}")
        for name in CALLS
    ]
    print(f"{len(graphs)} graphs G({size}, {density}); {machine()}\n")
    print(markdown_table(("Call", "CPU ms a graph", "Time ÷ networkx's", "Mean colors"), rows))


if __name__ == "__main__":
    run_script(main)
