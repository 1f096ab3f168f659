"""Times `ant-tabu` to a target, beside `head` and beside itself without the trail."""

import argparse
from pathlib import Path

from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.precompile import precompile
from coloring_ants.engine.run import Run
from coloring_ants.graph.sources import load_graph

TARGETS = ("DSJC250.5", 28), ("flat300_28_0", 31)
RIVALS = ("ant-tabu", {}), ("head", {}), ("ant-tabu", {"alpha": 0})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=Path, required=True, help="the folder of public graphs")
    parser.add_argument("--seconds", type=float, default=5, help="the limit of each run")
    arguments = parser.parse_args()
    print("| Graph, k | `ant-tabu` | `head` | `ant-tabu` with `alpha=0` |\n|---|---|---|---|")
    for name, colors in TARGETS:
        graph = load_graph(str(arguments.graphs / f"{name}.col"))
        cells: list[list[str]] = [[] for _ in RIVALS]
        for seed in 1, 2, 3:
            options = Options.checked(seed, colors=colors, threads=2, time_limit=arguments.seconds)
            for cell, (rival, parameters) in zip(cells, RIVALS, strict=True):
                precompile(algorithm := registry.find(rival))
                run = Run(graph, algorithm, parameters, options)
                left = run.finish().conflicts
                cell.append(f"({left})" if left else f"{run.seconds:.2f}")
        print(f"| {name}, {colors} |", " | ".join(map(", ".join, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
