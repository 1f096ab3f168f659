"""Time `auto` on the Latin squares with given cells: python -m benchmarks.latin_squares"""

import argparse
import statistics
import time
from pathlib import Path

import coloring_ants as ca
from benchmarks.common import add_graph_folder, machine, markdown_table
from coloring_ants.graph.verify import verify

LIMIT_SECONDS = 30


def measure(path: Path, seeds: int) -> list[object]:
    graph = ca.read_graph(path)
    order = round(graph.vertex_count**0.5)
    holes = graph.vertex_count - sum(len(each) == 1 for each in graph.allowed.values())
    ca.color(graph, "auto", seed=0, max_cycles=0)  # compiles
    seconds, completed = [], 0
    for seed in range(1, seeds + 1):
        began = time.process_time()
        result = ca.color(graph, "auto", seed=seed, time_limit=LIMIT_SECONDS, threads=1)
        seconds.append(time.process_time() - began)
        completed += verify(graph, result.assignment).legal and result.colors == order
    times = f"{statistics.median(seconds):.3f}", f"{max(seconds):.3f}"
    return [path.stem, order, holes, f"{completed} of {seeds}", *times]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_graph_folder(parser)
    parser.add_argument("--seeds", type=int, default=20)
    arguments = parser.parse_args()
    paths = sorted(Path(arguments.graphs or ".", "precolored").glob("qwh*.col"))
    if not paths:
        parser.error("--graphs must name a folder that holds precolored/qwh*.col")
    header = "Square", "Order", "Empty cells", "Completed", "Median CPU s", "Longest CPU s"
    print(markdown_table(header, [measure(path, arguments.seeds) for path in paths]))
    print(machine())


if __name__ == "__main__":
    main()
