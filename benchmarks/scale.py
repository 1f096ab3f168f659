"""Time and peak memory of `--batch --json` on a huge sparse graph, and on a tenth of it.

    python -m benchmarks.scale [-a NAME] [--vertices N]

Each figure is of a whole process, from its start to its record. It needs Linux or macOS.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.common import machine, markdown_table, run_script
from coloring_ants.support.errors import InputError

EDGES_A_VERTEX = 10
_LINES_A_WRITE = 100_000
_WARM_UP_VERTICES = 20_000
_PEAK_UNIT = 1 if sys.platform == "darwin" else 1024


class Measure(NamedTuple):
    """What one `--batch` process took, and what it found."""

    seconds: float
    processor_seconds: float
    peak_bytes: int
    search_seconds: float
    colors: int


def write_graph(path: Path, vertices: int) -> None:
    """Distinct edges drawn uniformly, in random order."""
    random, count = np.random.default_rng(1), EDGES_A_VERTEX * vertices
    pairs = random.choice(vertices * (vertices - 1) // 2, count, replace=False)
    high = ((1 + np.sqrt(1 + 8 * pairs)) // 2).astype(np.int64)
    edges = np.column_stack((pairs - high * (high - 1) // 2, high)) + 1
    with path.open("w", encoding="ascii") as file:
        file.write(f"p edge {vertices} {count}\n")
        for first in range(0, count, _LINES_A_WRITE):
            part = edges[first : first + _LINES_A_WRITE]
            file.write("e %d %d\n" * len(part) % tuple(part.ravel().tolist()))


def measure(path: Path, algorithm: str, limit: list[str]) -> Measure:
    words = ["--batch", str(path), "-a", algorithm, "--seed", "1", "--json", *limit]
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        process = subprocess.Popen([sys.executable, "-m", "coloring_ants", *words], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise InputError(f"{algorithm} on {path.name} ended with status {process.returncode}.")
        output.seek(0)
        record = json.load(output)
    processor, peak = usage.ru_utime + usage.ru_stime, usage.ru_maxrss * _PEAK_UNIT
    return Measure(seconds, processor, peak, record["seconds"], record["colors"])


def main() -> None:
    parser = argparse.ArgumentParser(description="Time and peak memory on huge sparse graphs.")
    parser.add_argument("-a", "--algorithm", action="append", help="default: dsatur and auto")
    parser.add_argument("--vertices", type=int, default=1_000_000, help="of the larger graph")
    parser.add_argument("--time-limit", metavar="SECONDS", help="passed on to each run")
    arguments = parser.parse_args()
    if not hasattr(os, "wait4"):
        parser.error("this benchmark needs Linux or macOS")
    if arguments.vertices < 1000:
        parser.error("--vertices must be at least 1000")
    limit = ["--time-limit", arguments.time_limit] if arguments.time_limit else []
    sizes = arguments.vertices // 10, arguments.vertices
    warm_up = min(_WARM_UP_VERTICES, sizes[0])
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        paths = {size: Path(folder, f"uniform-{size}.col") for size in (warm_up, *sizes)}
        # A child's peak memory starts from its parent's, so this process has to stay small.
        with ProcessPoolExecutor(1) as writer:
            list(writer.map(write_graph, paths.values(), paths))
        for algorithm in arguments.algorithm or ["dsatur", "auto"]:
            measure(paths[warm_up], algorithm, ["--time-limit", "1"])
            measures = [measure(paths[size], algorithm, limit) for size in sizes]
            rows += [
                [
                    f"`{algorithm}`",
                    f"{size:,}",
                    f"{EDGES_A_VERTEX * size:,}",
                    each.colors,
                    f"{each.seconds:.1f}",
                    f"{each.seconds / measures[0].seconds:.1f}×",
                    f"{each.processor_seconds:.1f}",
                    f"{each.search_seconds:.2f}",
                    f"{each.peak_bytes / 1e6:,.0f}",
                ]
                for size, each in zip(sizes, measures, strict=True)
            ]
    header = [
        "Algorithm",
        "Vertices",
        "Edges",
        "Colors",
        "Seconds",
        "Seconds ÷ the smaller graph's",
    ]
    print(markdown_table([*header, "Processor seconds", "Search seconds", "Peak MB"], rows))
    print(f"\n{machine()}")


if __name__ == "__main__":
    run_script(main)
