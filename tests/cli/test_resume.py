"""Real processes, really killed."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest

PROGRAM = [sys.executable, "-m", "coloring_ants"]
WINDOWS = sys.platform == "win32"
RUNS = 8
# Its runs wait while a file exists, so that a signal always finds the batch half done.
PLUGIN = """
import os, coloring_ants

@coloring_ants.register("gated")
def gated(graph, rng):
    colors = dict(zip(graph, rng.permutation(len(graph)).tolist()))
    yield colors
    while os.path.exists("gate"):
        yield colors
"""
WORDS = "--batch queens --plugin gated.py -a bnpp -a gated --runs 4 --seed 1 --jobs 2"


def lines(folder):
    path = folder / "night" / "runs.jsonl"
    return path.read_bytes().splitlines(keepends=True) if path.exists() else []


def results(folder):
    records = map(json.loads, lines(folder))
    return sorted((r["setting"], r["seed"], r["stop"], r["coloring"]) for r in records)


def until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def kill_all(process):
    with suppress(ProcessLookupError, PermissionError, psutil.NoSuchProcess):
        if not WINDOWS:
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:
            for each in [*psutil.Process(process.pid).children(recursive=True), process]:
                each.kill()


def program_of(process):
    """On Windows, an environment's python.exe only starts the real one."""
    outer = psutil.Process(process.pid)
    return outer.children()[0] if WINDOWS and sys.prefix != sys.base_prefix else outer


@contextmanager
def started(folder, **extras):
    (folder / "gated.py").write_text(PLUGIN)
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    words = [*PROGRAM, *WORDS.split(), "--out", "night"]
    with subprocess.Popen(words, cwd=folder, start_new_session=True, **pipes, **extras) as process:
        try:
            yield process
        finally:
            kill_all(process)


def finished(folder, **extras):
    with started(folder, **extras) as process:
        said = process.communicate(timeout=300)[1]
    assert "Traceback" not in said
    return process.returncode, said


@contextmanager
def half_done(folder):
    (folder / "gate").touch()
    with started(folder) as process:
        until(lambda: len(lines(folder)) == RUNS // 2)
        yield process
    (folder / "gate").unlink(missing_ok=True)


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    assert finished(folder)[0] == 0
    assert len(results(folder)) == RUNS
    return results(folder)


def check_resume(folder, undisturbed):
    before = lines(folder)
    status, said = finished(folder)
    assert (status, lines(folder)[: len(before)], results(folder)) == (0, before, undisturbed)
    assert f"{len(before)} done before, {RUNS - len(before)} to do" in said


@pytest.mark.skipif(WINDOWS, reason="Windows cannot send Ctrl-C to a chosen process")
def test_after_ctrl_c(tmp_path, undisturbed):
    with half_done(tmp_path) as process:
        os.killpg(process.pid, signal.SIGINT)
        said = process.communicate(timeout=300)[1]
    assert (process.returncode, "Traceback" in said, len(lines(tmp_path))) == (130, False, 4)
    assert (tmp_path / "night" / "summary.csv").exists()
    check_resume(tmp_path, undisturbed)


def test_a_second_process_is_refused_and_a_killed_one_leaves_nothing_behind(tmp_path, undisturbed):
    with half_done(tmp_path) as process:
        status, said = finished(tmp_path)
        assert (status, "night is in use by another process" in said) == (2, True)
        program_of(process).kill()
        # Standard error stays open for as long as any worker lives.
        process.communicate(timeout=60)
    check_resume(tmp_path, undisturbed)


def test_killed_workers_lose_no_run(tmp_path, undisturbed):
    with half_done(tmp_path) as process:
        for worker in program_of(process).children():
            worker.kill()
        (tmp_path / "gate").unlink()
        assert process.wait(300) == 0
    assert results(tmp_path) == undisturbed


def test_after_a_full_disk(tmp_path, undisturbed):
    resource = pytest.importorskip("resource", reason="Windows cannot limit a file's size")

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

    status, said = finished(tmp_path, preexec_fn=limit_files)
    assert (status, "night: cannot be written" in said) == (1, True)
    assert 0 < len(results(tmp_path)) < RUNS
    check_resume(tmp_path, undisturbed)
