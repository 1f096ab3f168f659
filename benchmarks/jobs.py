"""How much sooner a whole batch command ends with `--jobs 2` than with `--jobs 1`."""

import statistics
import subprocess
import sys
import tempfile
import time

from benchmarks.common import machine, markdown_table, run_script

PLANS = (
    "uniform:n=250,p=0.5 -a tabucol --max-cycles 3000000 --runs 12",
    "uniform:n=100,p=0.5 -a bnpp -a dsatur --runs 1000",
)
REPEATS = 3


def seconds(plan: str, jobs: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        words = ["--batch", *plan.split(), "--seed", "1", "--threads", "1", "--out", folder]
        began = time.perf_counter()
        command = [sys.executable, "-m", "coloring_ants", *words, "--jobs", str(jobs)]
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - began


def main() -> None:
    rows = []
    for plan in PLANS:
        seconds(f"{plan} --runs 2", 1)  # compiles
        pairs = [(seconds(plan, 1), seconds(plan, 2)) for _ in range(REPEATS)]
        one, two = map(statistics.median, zip(*pairs, strict=True))
        rows.append((f"`{plan}`", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}×"))
    print(markdown_table(("Plan", "One job, s", "Two jobs, s", "One job's time ÷ two's"), rows))
    print(f"\nMedians of {REPEATS}, on {machine()}.")


if __name__ == "__main__":
    run_script(main)
