"""An internal error is one sentence, which names the file that holds its traceback."""

import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from coloring_ants.batch import pool
from coloring_ants.support import error_log
from coloring_ants.support.error_log import sentence_for, telling_uncaught
from coloring_ants.support.version import __version__


@pytest.fixture(autouse=True)
def logs(tmp_path, monkeypatch):
    monkeypatch.setenv("COLORING_ANTS_LOGS", str(tmp_path / "logs"))
    return tmp_path / "logs"


def broken(*_):
    raise KeyError("lost")


def named_log(sentence):
    return Path(re.search(r"details are in (.+\.log)", sentence)[1]).read_text(encoding="utf-8")


def test_the_command_names_the_log(command, monkeypatch):
    monkeypatch.setattr("coloring_ants.cli.listing.list_algorithms", broken)
    outcome = command("--list")
    assert (outcome.status, outcome.err.count("\n")) == (1, 1)
    for part in "Time: 2", __version__, "Platform: ", "in broken", "KeyError: 'lost'":
        assert part in named_log(outcome.err)


@pytest.mark.parametrize("runs", [1, 4])
def test_a_failed_run_names_the_log(command, monkeypatch, logs, runs):
    if runs > 1 and pool.START_METHOD != "fork":
        pytest.skip("Only a forked worker inherits the fault, and this system spawns its workers.")
    monkeypatch.setattr("coloring_ants.batch.plan.Job.start", broken)
    outcome = command(f"--batch petersen -a sequential --runs {runs} --jobs 2 --json")
    assert (outcome.status, len(outcome.records), len(list(logs.iterdir()))) == (1, runs, 1)
    assert all("in broken" in named_log(record["error"]) for record in outcome.records)


def test_bad_input_is_not_logged(command, logs):
    assert command("--batch petersen --seed x").status == 2
    assert "memory" in sentence_for(MemoryError())
    assert not logs.exists()


def test_an_unwritable_folder_is_no_second_error(logs):
    logs.touch()
    assert sentence_for(KeyError()) == "Something went wrong inside the program (KeyError)."


def test_the_logs_are_bounded_and_other_files_stay(logs, monkeypatch):
    monkeypatch.setattr(error_log, "MOST_LOGS", 3)
    logs.mkdir()
    (logs / "error-mine.log").touch()
    errors = [ValueError(f"{number}\udcff\n{'x' * 10**6}") for number in range(12)]
    with ThreadPoolExecutor(4) as threads:
        sentences = list(threads.map(sentence_for, errors))
    assert all("details are in" in each and "\n" not in each for each in sentences)
    sizes = sorted(path.stat().st_size for path in logs.iterdir())
    assert len(sizes) == 4 and sizes[0] == 0 and sizes[-1] < 1.1 * error_log.MOST_CHARACTERS


def test_an_error_in_a_qt_slot_is_told_once(qapp):
    from PySide6.QtGui import QAction

    told, before, action = [], sys.excepthook, QAction()
    action.triggered.connect(broken)
    with telling_uncaught(told.append):
        action.trigger()
        action.trigger()
    assert len(told) == 1 and "in broken" in named_log(told[0])
    assert sys.excepthook is before
