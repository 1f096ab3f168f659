"""What only a real process shows: signals, a terminal, pipes and imports."""

import json
import os
import select
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

PROGRAM = [sys.executable, "-m", "coloring_ants"]
PATIENCE = 300
needs_a_terminal = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no openpty")


@contextmanager
def on_a_terminal(*words):
    """The process, and a function that waits until its standard error shows some text."""
    ours, theirs = os.openpty()
    process = subprocess.Popen([*PROGRAM, *words], stdout=subprocess.PIPE, stderr=theirs)
    os.close(theirs)

    def wait_for(text):
        seen = b""
        while text not in seen:
            assert select.select([ours], [], [], PATIENCE)[0], seen
            seen += (more := os.read(ours, 4096))
            assert more, seen

    with process:
        try:
            yield process, wait_for
        finally:
            process.kill()
            os.close(ours)


@needs_a_terminal
@pytest.mark.parametrize(
    ("more", "progress", "said"),
    [
        ("", b" colors, cycle ", b"Interrupted; this is the best so far."),
        (
            "--runs 3 --jobs 1",
            b"..] 0 of 3 runs, 1 s so far",
            b"Interrupted; 1 of 3 runs are reported.",
        ),
    ],
)
def test_ctrl_c_reports_the_best_so_far_and_starts_no_other_run(more, progress, said):
    line = "--batch queens -a bnpp --time-limit 600 --json " + more
    with on_a_terminal(*line.split()) as (process, wait_for):
        wait_for(progress)
        process.send_signal(signal.SIGINT)
        wait_for(said)
        record = json.loads(process.communicate(timeout=PATIENCE)[0])
    assert (process.returncode, record["stop"], record["conflicts"]) == (130, "interrupted", 0)
    assert len(record["coloring"]) == 64


@needs_a_terminal
def test_ctrl_c_does_not_wait_for_a_slow_file(tmp_path):
    os.mkfifo(slow := tmp_path / "slow.col")
    with on_a_terminal("--batch", slow, "-a", "sequential") as (process, wait_for):
        wait_for(b"Reading ")
        process.send_signal(signal.SIGINT)
        wait_for(b"Interrupted before any coloring was made.")
        assert process.communicate(timeout=PATIENCE)[0] == b""
    assert process.returncode == 130


def test_a_reader_that_leaves_ends_the_batch_quietly():
    words = "--batch", "map", "-a", "sequential", "--json", "--runs", "1e6"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, *words], **pipes) as process:
        assert json.loads(process.stdout.readline())["graph"] == "map"
        process.stdout.close()
        assert (process.stderr.read().splitlines()[1:], process.wait(PATIENCE)) == ([], 1)


def test_a_batch_the_list_and_the_library_load_no_qt():
    script = """
import sys
import coloring_ants as ca
from coloring_ants.cli import execute

assert "numba" not in sys.modules
assert execute(["--batch", "map", "-a", "sequential"]) == execute(["--list"]) == 0
assert ca.color("petersen", "sequential").colors == 3
print([name for name in sys.modules if name.startswith(("PySide", "shiboken", "pyqtgraph"))])
"""
    # Only `main` sets the output to UTF-8, and the list has Greek letters.
    words = [sys.executable, "-X", "utf8", "-c", script]
    done = subprocess.run(words, capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"[]"


SLOW = {"PySide6", "asyncio", "matplotlib", "networkx", "pandas", "pydoc", "scipy.linalg"}
UNUSED_BY_ONE_RUN = {
    "coloring_ants.algorithms.automatic.members",
    "coloring_ants.algorithms.plugins.declaration",
    "coloring_ants.batch.cluster",
    "coloring_ants.batch.pool",
    "coloring_ants.bounds.mycielski",
    "coloring_ants.engine.replay",
    "coloring_ants.graph.formats.tables",
    "numba.np.arraymath",
}


def last_line_after(line, script):
    """What a script prints after a command, which has turned `print` to standard error."""
    script = f"import sys, coloring_ants.cli as cli; assert cli.main() == 0\n{script}"
    words = [sys.executable, "-c", script, *line.split()]
    variables = os.environ | {"COLORING_ANTS_KERNELS": "compile"}
    for _ in range(2):  # the first run fills the cache
        done = subprocess.run(words, capture_output=True, check=True, env=variables)
    return done.stderr.splitlines()[-1].decode()


@pytest.mark.parametrize(
    ("line", "unused"), [("--batch petersen --seed 1", UNUSED_BY_ONE_RUN), ("--help", {"numpy"})]
)
def test_a_small_command_loads_no_slow_module(line, unused):
    loaded = set(last_line_after(line, "print(*sys.modules)").split())
    assert "coloring_ants.cli" in loaded and not loaded & (SLOW | unused)


def test_numba_still_compiles_linear_algebra_after_cached_kernels_and_garbage_is_collected():
    script = """
import gc, numba, numpy
print(numba.njit(lambda a: (a @ a).sum())(numpy.ones((2, 2))), gc.isenabled())
"""
    assert last_line_after("--batch petersen -a dsatur", script) == "8.0 True"
