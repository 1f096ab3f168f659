"""`tabucol`, `head` and `ant-tabu` beside the C++ program HEAD, which is built elsewhere.

python -m benchmarks.against_head --head PATH --graphs FOLDER moves target
"""

import argparse
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.common import add_graph_folder, machine, markdown_table, public_graph, run_script
from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.precompile import precompile
from coloring_ants.engine.result import Result
from coloring_ants.engine.run import Run
from coloring_ants.graph.model import Graph

MOVE_CASES = (
    ("DSJC250.5", 27),
    ("DSJC500.1", 12),
    ("DSJC500.5", 48),
    ("DSJC500.9", 126),
    ("DSJC1000.5", 85),
    ("le450_25c", 25),
)
# With the moves a child that suit HEAD best, which only HEAD is told.
TARGET_CASES = (
    ("DSJC250.5", 28, 6_000),
    ("DSJC500.1", 12, 4_000),
    ("DSJC500.5", 48, 8_000),
    ("DSJC1000.1", 20, 3_000),
    ("flat300_28_0", 31, 4_000),
)
# Its coloring is hidden, so it says little about the other graphs, and is kept out of their mean.
PLANTED_CASES = (("flat1000_50_0", 50, 130_000),)
OURS = "head", "ant-tabu"
MOVES, SEEDS, PATIENCE = 400_000, range(1, 6), 30


def as_text(graph: Graph, folder: Path) -> str:
    """HEAD reads DIMACS text only."""
    lines = [f"e {first + 1} {second + 1}\n" for first, second in graph.edges.tolist()]
    path = folder / "graph.col"
    path.write_text(f"p edge {graph.vertex_count} {graph.edge_count}\n{''.join(lines)}")
    return str(path)


def theirs(program: str, *words: object) -> tuple[float, str]:
    began = time.perf_counter()
    try:
        command = [program, "-q", *map(str, words)]
        output = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE).stdout
    except subprocess.TimeoutExpired:
        output = ""
    return time.perf_counter() - began, output


def ours(graph: Graph, name: str, **options: object) -> Result:
    precompile(registry.find(name))
    return Run(graph, registry.find(name), {}, Options.checked(**options)).finish()


def move_rates(
    program: str, graph: Graph, file: str, colors: int, seed: int
) -> tuple[float, float]:
    """Moves a second, theirs and ours, each without the time that it takes to start."""
    first, whole = (
        theirs(program, "-t", "-d", seed, "-i", each, file, colors) for each in (1, MOVES)
    )
    if "#Runs : 1 /" in whole[1]:
        # HEAD ended early with a legal coloring, so its moves are not known.
        return move_rates(program, graph, file, colors, seed + 100)
    begun, done = (
        ours(graph, "tabucol", seed=seed, colors=colors, max_cycles=each, threads=1)
        for each in (1, MOVES)
    )
    return MOVES / (whole[0] - first[0]), done.cycles / (done.seconds - begun.seconds)


def moves(arguments: argparse.Namespace, folder: Path) -> None:
    rows, ratios = [], []
    for name, colors in MOVE_CASES:
        graph = public_graph(arguments.graphs, name)
        file = as_text(graph, folder)
        rates = np.median(
            [move_rates(arguments.head, graph, file, colors, seed) for seed in (1, 2, 3)], axis=0
        )
        ratios.append(rates[1] / rates[0])
        rows.append((f"{name}, {colors}", *(f"{r / 1e6:.2f}" for r in rates), f"{ratios[-1]:.1f}×"))
    rows.append(("Geometric mean", "", "", f"{statistics.geometric_mean(ratios):.1f}×"))
    print(markdown_table(("Graph, k", "HEAD", "`tabucol`", "Our rate ÷ HEAD's"), rows))


def target_times(
    arguments: argparse.Namespace, folder: Path, name: str, colors: int, child_moves: int
) -> list[float]:
    """The median seconds of HEAD and of each of OURS. HEAD's reading time is taken off."""
    graph = public_graph(arguments.graphs, name)
    file, times = as_text(graph, folder), []
    reading, _ = theirs(arguments.head, "-t", "-d", 1, "-i", 1, file, colors)
    for seed in SEEDS:
        seconds, output = theirs(
            arguments.head, "-d", seed, "-w", 10, "-i", child_moves, file, colors
        )
        options = {"seed": seed, "colors": colors, "time_limit": PATIENCE, "threads": 2}
        head = seconds - reading if re.search(r"#Runs : 1 /", output) else PATIENCE
        times.append([head, *(ours(graph, each, **options).seconds for each in OURS)])
    print(name, np.round(times, 2).T.tolist(), flush=True)
    return list(np.median(times, axis=0))


def target(arguments: argparse.Namespace, folder: Path) -> None:
    """A run that fails counts as the whole time allowed."""

    def row(title: str, head: float, *our_times: float) -> list[str]:
        times = (f"{each:.2f}" for each in (head, *our_times))
        return [title, *times, *(f"{each / head:.2f}" for each in our_times)]

    cases = (*TARGET_CASES, *PLANTED_CASES)
    medians = [target_times(arguments, folder, *case) for case in cases]
    rows = [row(f"{case[0]}, {case[1]}", *each) for case, each in zip(cases, medians, strict=True)]
    means = np.exp(np.log(medians[: len(TARGET_CASES)]).mean(axis=0))
    rows.insert(len(TARGET_CASES), row("Geometric mean of these", *means))
    header = *(f"`{each}`, s" for each in OURS), *(f"`{each}` ÷ HEAD" for each in OURS)
    print(markdown_table(("Graph, k", "HEAD, s", *header), rows))


def main() -> None:
    parts = {"moves": moves, "target": target}
    parser = argparse.ArgumentParser(description=__doc__)
    add_graph_folder(parser)
    parser.add_argument("--head", required=True, help="the path of HEAD's program")
    parser.add_argument("parts", nargs="+", choices=parts)
    arguments = parser.parse_args()
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        for part in arguments.parts:
            parts[part](arguments, Path(folder))


if __name__ == "__main__":
    run_script(main)
