"""How much faster an algorithm does the same cycles on two threads than on one.

Run it on a quiet machine: `python -m benchmarks.threads --graphs FOLDER`.
"""

import argparse
import statistics
import time

from benchmarks.common import add_graph_folder, machine, markdown_table, public_graph, run_script
from coloring_ants.algorithms import registry
from coloring_ants.algorithms.base import Algorithm
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError

ALGORITHMS = ("dowsland-thompson", "head")
GRAPHS = ("DSJC250.5", "DSJC500.5", "DSJC1000.1")
HEADER = (
    "Algorithm",
    "Graph",
    "Cycles",
    "One thread, s",
    "Two threads, s",
    "One thread's time ÷ two's",
    "Busy cores",
)
SEED = 1


def timed(
    graph: Graph, algorithm: Algorithm, threads: int, cycles: int
) -> tuple[float, float, bytes]:
    """The seconds on the clock and on all processors, and the coloring at the end."""
    run = Run(graph, algorithm, {}, Options.checked(SEED, threads=threads, max_cycles=cycles))
    clock, processors = time.perf_counter(), time.process_time()
    run.advance()
    return time.perf_counter() - clock, time.process_time() - processors, run.board.colors.tobytes()


def compare(graph: Graph, algorithm: Algorithm, seconds: float, repeats: int) -> list[str]:
    """A row of the table. One and two threads take turns, so that both meet the same machine."""
    trial = Run(graph, algorithm, {}, Options.checked(SEED, threads=1, time_limit=seconds))
    cycles = max(1, trial.advance())
    alone, paired, busy = [], [], []
    for _ in range(repeats):
        one, _, coloring = timed(graph, algorithm, 1, cycles)
        two, processors, same = timed(graph, algorithm, 2, cycles)
        if coloring != same:
            raise RuntimeError(f"{algorithm.name} colored {graph.name} otherwise on two threads.")
        alone.append(one)
        paired.append(two)
        busy.append(processors / two)
    one, two = statistics.median(alone), statistics.median(paired)
    figures = f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}×", f"{statistics.median(busy):.2f}"
    return [f"`{algorithm.name}`", graph.name.partition(".col")[0], f"{cycles:,}", *figures]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_graph_folder(parser)
    parser.add_argument("names", nargs="*", default=GRAPHS, metavar="GRAPH")
    parser.add_argument(
        "-a", "--algorithm", action="append", help=f"repeatable (default: {', '.join(ALGORITHMS)})"
    )
    parser.add_argument("--seconds", type=float, default=2, help="of each run on one thread")
    parser.add_argument("--repeats", type=int, default=3, help="the median of these is given")
    given = parser.parse_args()
    if not given.seconds > 0 or given.repeats < 1:
        raise InputError("--seconds and --repeats must be above 0.")
    algorithms = [registry.find(name) for name in given.algorithm or ALGORITHMS]
    graphs = [public_graph(given.graphs, name) for name in given.names]
    rows = [compare(g, each, given.seconds, given.repeats) for each in algorithms for g in graphs]
    print(markdown_table(HEADER, rows))
    print(f"\nMedians of {given.repeats} runs with seed {SEED}, on {machine()}.")


if __name__ == "__main__":
    run_script(main)
