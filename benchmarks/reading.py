"""The processor time and memory of reading tables: edge lists, and students' enrolments."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks import common

# How the rows are written, and how many there are.
CASES = (
    ("Numbers", 1_000_000),
    ("Numbers", 10_000_000),
    ("Names", 300_000),
    ("Names", 3_000_000),
    ("Enrolments", 1_000_000),
)
COURSES = 2000
_READ = """
import sys, time
from coloring_ants.graph.formats import read_graph

start = time.process_time()
graph = read_graph(sys.argv[1])
seconds, peak = time.process_time() - start, "unknown"
if sys.platform == "linux":
    peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) // 1024
print(f"{graph.edge_count:,} {seconds:.1f} {peak}")
"""


def write_table(path: Path, kind: str, rows: int) -> None:
    """Ten edges for each vertex, or ten courses for each student."""
    ends = np.random.default_rng(1).integers(0, rows // 10, (rows, 2))
    header, row = "", "{} {}\n" if kind == "Numbers" else "v{},v{}\n"
    if kind == "Enrolments":
        header, row = "student,course\n", "s{},c{}\n"
        places = np.arange(rows)
        ends = np.column_stack((places // 10, ends[:, 1] % (COURSES // 10) * 10 + places % 10))
    with path.open("w", encoding="utf-8") as file:
        file.write(header)
        for block in np.array_split(ends, 100):
            file.write((row * len(block)).format(*block.ravel().tolist()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--most-rows", type=int, default=10**7, help="skip the larger tables")
    parser.add_argument("--checkout", metavar="FOLDER", help="measure the code in this folder")
    arguments = parser.parse_args()
    results = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        for kind, rows in CASES:
            if rows <= arguments.most_rows:
                write_table(path, kind, rows)
                # A new process for each table, so that the peak is this table's own.
                command = [sys.executable, "-c", _READ, str(path)]
                root = arguments.checkout or Path(__file__).parents[1]
                found = subprocess.check_output(command, cwd=root, text=True)
                results.append((kind, f"{rows:,}", *found.split()))
    header = ("The rows hold", "Rows", "Edges", "Processor seconds", "Peak memory, MiB")
    print(common.markdown_table(header, results))


if __name__ == "__main__":
    common.run_script(main)
