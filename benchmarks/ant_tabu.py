"""The colors of `ant-tabu` in a fixed time, beside `head` and beside itself without the trail.

python -m benchmarks.ant_tabu --graphs FOLDER
"""

import argparse

from benchmarks.common import add_graph_folder, machine, markdown_table, public_graph, run_script
from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.precompile import precompile
from coloring_ants.engine.run import Run
from coloring_ants.graph.generators import generate

# A generator's or a public graph's name, and the seconds of a run.
CASES = (
    *((f"uniform:n=400,p=0.5,seed={seed}", 20.0) for seed in (101, 102, 103)),
    ("DSJC1000.5", 60.0),
)
RIVALS: list[tuple[str, dict[str, int]]] = [
    ("head", {}),
    ("ant-tabu", {}),
    ("ant-tabu", {"alpha": 0}),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_graph_folder(parser)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    rows = []
    for name, seconds in CASES:
        graph = generate(name) if ":" in name else public_graph(arguments.graphs, name)
        options, cells = Options.checked(arguments.seed, threads=2, time_limit=seconds), []
        for rival, parameters in RIVALS:
            precompile(algorithm := registry.find(rival))
            result = Run(graph, algorithm, parameters, options).finish()
            cells.append(f"{result.colors} ({result.seconds_to_best:.1f} s)")
        rows.append([f"`{name}`" if ":" in name else name, f"{seconds:g}", *cells])
    header = "Graph", "Limit, s", "`head`", "`ant-tabu`", "`ant-tabu` with `alpha=0`"
    print(machine(), markdown_table(header, rows), sep="\n")


if __name__ == "__main__":
    run_script(main)
