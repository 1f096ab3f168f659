"""A forked worker that hangs at its start is replaced."""

import time

import pytest

from coloring_ants.batch import pool
from coloring_ants.batch.plan import Job
from coloring_ants.batch.sweep import Variant
from coloring_ants.engine.options import Options
from coloring_ants.graph.sources import load_graph


@pytest.mark.skipif(pool.START_METHOD != "fork", reason="this system does not fork")
def test_its_job_goes_to_another(monkeypatch, tmp_path):
    serve, marker = pool._serve, tmp_path / "hung"

    def hang_once(*arguments):
        if not marker.exists():
            marker.touch()
            time.sleep(600)
        serve(*arguments)

    monkeypatch.setattr(pool, "_serve", hang_once)
    monkeypatch.setattr(pool, "_GREETING_SECONDS", 2)
    job = Job(0, load_graph("petersen"), Variant("dsatur", {}), Options.checked(1))
    [(_, record)] = pool.pooled_results([job], 1, lambda: False)
    assert marker.exists() and record["colors"] == 3
