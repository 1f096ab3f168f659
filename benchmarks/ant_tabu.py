"""Times `ant-tabu` to a target, beside `head` and beside itself without the trail."""

import argparse

from benchmarks.common import add_graph_folder, markdown_table, public_graph, run_script
from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.precompile import precompile
from coloring_ants.engine.run import Run

TARGETS = ("DSJC250.5", 28), ("flat300_28_0", 31)
RIVALS: list[tuple[str, dict[str, int]]] = [
    ("ant-tabu", {}),
    ("head", {}),
    ("ant-tabu", {"alpha": 0}),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_graph_folder(parser)
    parser.add_argument("--seconds", type=float, default=5, help="the limit of each run")
    arguments = parser.parse_args()
    rows = []
    for name, colors in TARGETS:
        graph = public_graph(arguments.graphs, name)
        cells: list[list[str]] = [[] for _ in RIVALS]
        for seed in 1, 2, 3:
            options = Options.checked(seed, colors=colors, threads=2, time_limit=arguments.seconds)
            for cell, (rival, parameters) in zip(cells, RIVALS, strict=True):
                precompile(algorithm := registry.find(rival))
                run = Run(graph, algorithm, parameters, options)
                left = run.finish().conflicts
                cell.append(f"({left})" if left else f"{run.seconds:.2f}")
        rows.append([f"{name}, {colors}", *map(", ".join, cells)])
    print(markdown_table(["Graph, k", "`ant-tabu`", "`head`", "`ant-tabu` with `alpha=0`"], rows))


if __name__ == "__main__":
    run_script(main)
