"""How long small commands take with a full cache, beside networkx and beside another release.

python -m benchmarks.small_command --release CHECKOUT

It needs Linux or macOS. Without a screen, set QT_QPA_PLATFORM=offscreen.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.common import HERE, markdown_table, run_script

NETWORKX = "import networkx as nx; print(nx.greedy_color(nx.petersen_graph()))"
SMALL = "--batch petersen", "--help"
# Each does the same work in every version, so that a quicker start is seen to cost them nothing.
LARGE = (
    "--batch uniform:n=1000,p=0.5,seed=1 -a tabucol --max-cycles 2000000 --seed 1",
    "--batch uniform:n=1000,p=0.5,seed=1 -a dowsland-thompson --max-cycles 10 --seed 1",
    "--batch uniform:n=1000,p=0.5,seed=1 --max-cycles 200 --seed 1",
    "--batch uniform:n=20000,p=0.01,seed=1 -a dsatur --seed 1",
)
FILL_CACHE = """
from coloring_ants.algorithms import registry
from coloring_ants.engine.precompile import precompile
from coloring_ants.gui.session.opening import ALGORITHM

for name in "auto", ALGORITHM:
    precompile(registry.find(name))
"""
# Opens the window as the command does, and ends as soon as it has the graph to show.
FIRST_PICTURE = """
from coloring_ants.cli import main
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

def look():
    window = next(each for each in QApplication.topLevelWidgets() if hasattr(each, "session"))
    if window.viewer.canvas.scene.pose.frame:
        window.repaint()
        QApplication.exit()

application, timer = QApplication([]), QTimer(interval=10)
timer.timeout.connect(look)
timer.start()
main()
"""


class Command(NamedTuple):
    title: str
    words: Sequence[str]
    checkout: Path = HERE

    def seconds(self, bytecode: str) -> tuple[float, float]:
        """On the clock, and of the processor. A read-only checkout has its bytecode kept too."""
        assert sys.platform != "win32"
        variables = os.environ | {
            "COLORING_ANTS_KERNELS": "",
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPATH": str(self.checkout),
            "PYTHONPYCACHEPREFIX": bytecode,
        }
        began = time.perf_counter()
        with subprocess.Popen(self.words, env=variables, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), self.title)
        return time.perf_counter() - began, usage.ru_utime + usage.ru_stime


def python(title: str, *words: str, checkout: Path = HERE) -> Command:
    return Command(title, [sys.executable, "-P", *words], checkout)


def commands(release: Path | None, lines: Sequence[str] = SMALL) -> list[Command]:
    """A release is started without its `./run`, which would install into its checkout."""
    listed = [python("A whole networkx program", "-c", NETWORKX)]
    for line in lines:
        listed.append(Command(f"`./run {line}`", [str(HERE / "run"), *line.split()]))
        if release:
            words = "-m", "coloring_ants", *line.split()
            listed.append(python(f"The release's `{line}`", *words, checkout=release))
    listed.append(python("The window, closed at its first picture", "-c", FIRST_PICTURE))
    if release:
        listed.append(python("The release's window", "-c", FIRST_PICTURE, checkout=release))
    return listed


def table(timed: Sequence[Command], repeats: int) -> str:
    """The commands take turns, so that all meet the same load. The first is the baseline."""
    with tempfile.TemporaryDirectory() as bytecode:
        _warm_up, *rounds = [[each.seconds(bytecode) for each in timed] for _ in range(repeats + 1)]
    medians = [
        [statistics.median(kind) for kind in zip(*runs, strict=True)]
        for runs in zip(*rounds, strict=True)
    ]
    rows = [
        [each.title]
        + [f"{own:.2f} ({own / base:.1f}×)" for own, base in zip(pair, medians[0], strict=True)]
        for each, pair in zip(timed, medians, strict=True)
    ]
    return markdown_table(["What was timed", "Median seconds", "Median CPU seconds"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=11)
    parser.add_argument("--release", type=Path, help="a checkout of the release to compare with")
    parser.add_argument("--large", action="store_true", help="time some large runs too")
    arguments = parser.parse_args()
    release = arguments.release and arguments.release.resolve()
    with tempfile.TemporaryDirectory() as bytecode:
        for checkout in filter(None, (HERE, release)):
            python("Filling the cache", "-c", FILL_CACHE, checkout=checkout).seconds(bytecode)
    print(table(commands(release, SMALL + LARGE * arguments.large), arguments.repeats))


if __name__ == "__main__":
    run_script(main)
