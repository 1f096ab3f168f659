"""Kernels are interpreted or waited for while other processes compile them."""

import json
import os
import subprocess
import sys
import time

import numpy as np
import psutil
import pytest

import coloring_ants as ca
from coloring_ants.algorithms import registry
from coloring_ants.cli import compiling, execute
from coloring_ants.engine import precompile
from coloring_ants.engine.clock import Clock
from coloring_ants.graph.formats import edge_scanner
from coloring_ants.support import jit
from coloring_ants.support.arrays import record
from coloring_ants.support.compiling import jobs, memory, standby
from coloring_ants.support.compiling.jobs import CompileJob, Compiler
from coloring_ants.support.compiling.overhead import work_clock
from coloring_ants.support.compiling.standby import (
    GivenUp,
    Standby,
    standing_by,
    wait_for,
    watching,
)


def sleeping(seconds):
    """A job for a child that imports little."""
    return CompileJob("a nap", "time", "sleep", (seconds,), uses="nap")


@pytest.fixture
def compiler(monkeypatch, tmp_path):
    monkeypatch.delenv("COLORING_ANTS_KERNELS")
    monkeypatch.setattr(jobs, "cache_folder", lambda _: tmp_path)
    monkeypatch.setattr(standby, "compiler", own := Compiler())
    yield own
    own.close()


class Owner:
    def __init__(self, job):
        self.standby = Standby(small=True)
        self.standby.need([job])

    @standing_by
    def call(self, kernel, *arguments):
        return kernel(*arguments)


def count_up(cells, tally, divisor):
    for _ in range(2000):
        cells[1:][0] += 1
        tally.size += 2
    return tally.size / divisor


def test_a_small_run_is_interpreted_and_starts_no_process(compiler, monkeypatch):
    monkeypatch.setattr(Standby, "_interpreted_seconds", -1e9)
    kernel, cells = jit.kernel(count_up), np.zeros(2, np.uint8)
    assert Owner(sleeping(60)).call(kernel, cells, record(size=0), 2) == 2000
    assert cells.tolist() == [0, 2000 % 256]
    assert not kernel.signatures and compiler.progress is None


@pytest.mark.parametrize(("divisor", "outcome"), [(2, 2000), (0, np.inf)], ids=["late", "fault"])
def test_compiled_code_takes_over_a_call_from_its_start(compiler, monkeypatch, divisor, outcome):
    job, kernel, cells = sleeping(0), jit.kernel(count_up), np.zeros(2, np.int64)
    monkeypatch.setattr(memory, "_POLL_SECONDS", 0)
    with watching(job.marker.touch if divisor else lambda: None):
        assert Owner(job).call(kernel, cells, record(size=0), divisor) == outcome
    assert cells.tolist() == [0, 2000]
    assert kernel.signatures


def test_a_wait_shows_progress_and_can_be_given_up(compiler):
    seen = []

    def watch():
        seen.append(compiler.progress)
        if compiler._children:
            raise GivenUp

    with watching(watch), pytest.raises(GivenUp):
        wait_for([sleeping(60), sleeping(61)])
    assert str(seen[0]).startswith("Compiling a nap, which happens only once: step 1 of 2")
    children = list(compiler._children)
    compiler.close()
    assert all(child.poll() is not None for child in children)


def test_a_job_that_fails_ends_the_wait(compiler):
    wait_for([job := sleeping("no number")])
    assert not job.is_done and not compiler.awaits(job) and compiler.progress is None


def test_the_clock_and_its_alarm_wait_while_kernels_get_ready():
    clock, rung = Clock(5), []
    with work_clock.stopped():
        clock.set(4.999)
        with clock.alarm(lambda: rung.append(True)), clock.working():
            time.sleep(0.05)
    assert (clock.seconds, rung) == (4.999, [])


def in_new_process(cache, *words):
    variables = os.environ | {"COLORING_ANTS_CACHE": str(cache), "COLORING_ANTS_KERNELS": ""}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, *words], env=variables, **pipes)


def test_a_first_answer_is_the_usual_one(tmp_path):
    words = "-m", "coloring_ants", "--batch", "petersen", "--seed", "3", "--json"
    first = json.loads(in_new_process(tmp_path, *words).communicate()[0])
    usual = ca.color("petersen", seed=3)
    assert (first["cycles"], first["optimal"]) == (usual.cycles, True)
    assert list(first["coloring"].values()) == [color + 1 for color in usual.coloring.values()]


BUSY = """
from coloring_ants.graph.formats import edge_scanner
from coloring_ants.support.compiling.jobs import CompileJob, compiler
from coloring_ants.support.compiling.standby import missing
import time

job = CompileJob("", edge_scanner.__name__)
compiler.submit([job, CompileJob("", "time", "sleep", (600,), edge_scanner.__name__)])
while missing([job]):
    time.sleep(0.02)
edge_scanner.precompile()
print(len(edge_scanner.scan_edges.stats.cache_hits), flush=True)
input()
"""


def with_descendants(pid):
    """On Windows, a virtual environment's python.exe only starts the real one."""
    process = psutil.Process(pid)
    return [process, *process.children(recursive=True)]


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def eventually(condition):
    for _ in range(600):
        if condition():
            return True
        time.sleep(0.05)
    return False


def all_end(processes):
    return eventually(lambda: not any(map(is_alive, processes)))


def test_a_child_fills_the_cache_and_dies_with_its_parent(tmp_path):
    with in_new_process(tmp_path, "-c", BUSY) as parent:
        assert parent.stdout.readline() == "1\n"
        children = with_descendants(parent.pid)[1:]
        parent.kill()
    assert children and all_end(children)


def test_an_idle_child_has_the_lowest_priority_and_ends_on_closing(compiler, wine):
    lowest = getattr(psutil, "IDLE_PRIORITY_CLASS", 19)
    compiler.submit([sleeping(600)], idle=True)
    while not compiler._children:
        time.sleep(0.02)
    [child] = compiler._children
    # Wine ignores the priority that a process is started with.
    assert wine or eventually(lambda: psutil.Process(child.pid).nice() == lowest)
    children = with_descendants(child.pid)
    compiler.close()
    assert all_end(children)


def test_prepare_covers_every_job_of_every_run():
    needed = {job for each in registry.algorithms() for job in precompile.algorithm_jobs(each)}
    assert needed < set(precompile.all_jobs())


def test_prepare_does_its_jobs_and_says_where(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(jobs, "cache_folder", lambda _: tmp_path)
    job = CompileJob("the reader", edge_scanner.__name__)
    monkeypatch.setattr(compiling, "all_jobs", lambda: [job])
    monkeypatch.setattr(compiling, "DRAWING_JOB", job)
    assert execute(["--prepare"]) == 0
    assert job.is_done and "Everything is compiled" in capsys.readouterr().out


def test_prepare_refuses_a_cache_that_cannot_be_written(monkeypatch, capsys):
    monkeypatch.setattr(compiling, "cache_folder", lambda _: None)
    assert execute(["--prepare"]) == 2
    assert "COLORING_ANTS_CACHE" in capsys.readouterr().err
