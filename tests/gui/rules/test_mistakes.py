"""A mistake in the Rules panel is shown at its line, and costs neither the text nor the window."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from coloring_ants.algorithms.plugins.loading import load_plugins
from coloring_ants.gui.rules import watchdog
from coloring_ants.gui.rules.drafts import Draft, Drafts
from coloring_ants.gui.session import opening

SAMPLE = Path(__file__).parents[1] / "samples" / "draft-1.json"
DEPOSIT, GREEDY = "def deposit(self, ant):\n    ", "@staticmethod\ndef greedy(c):\n    "
GREEDY_COUNTS = opening.TEACHING_SETTINGS | {"beta": 1}


@pytest.fixture
def draft_file(tmp_path):
    (tmp_path / "drafts").mkdir()
    return tmp_path / "drafts" / f"{opening.ALGORITHM}.json"


def recovers(me):
    me.write()
    me.run()
    return me.editor.faulty_line is None and not me.player.broken and all(me.results())


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        (DEPOSIT + "return 1 +", 7, "SyntaxError"),
        ("x = missing", 6, "NameError"),
        ("raise KeyboardInterrupt", 6, "KeyboardInterrupt"),
        ("def deposti(self, ant):\n    return 1", 6, "deposit"),
        (DEPOSIT + "return -1", 7, "-1"),
        (DEPOSIT + "x = 1\n    return x / (self.cycle - 2) ** 2", 8, "ZeroDivisionError"),
        (
            "def update(self, trail, laid):\n    return trail[0] if self.cycle > 1 else trail",
            7,
            "30",
        ),
        (GREEDY + "return c.fre", 8, "fre"),
        (GREEDY + "while c.free < 9:\n        pass\n    return 1", 8, "did not end"),
        (GREEDY + "x = 1.0\n    for _ in range(10**18): x = np.sin(x)\n    return x", 9, "not end"),
    ],
)
def test_a_mistake_is_shown_at_its_line(student, body, line, words):
    me = student(parameters=GREEDY_COUNTS, colors=2)
    me.write(body)
    text = me.text
    me.run()
    assert me.message.startswith(f"Line {line}: ") and words in me.message
    assert (me.editor.faulty_line, me.text) == (line, text) and not me.window.banner.isVisible()
    assert recovers(me)


def test_a_late_mistake_finds_its_line_after_edits_and_opens_the_panel(student):
    me = student(colors=2)
    me.player.set_delay(3000)
    me.write(DEPOSIT + "return 1 / (self.cycle - 4) ** 2")
    me.press("Ctrl+Return")
    me.wait(lambda: me.settings.comparing)
    me.press("Return", "Return")
    me.rules.close()
    me.player.set_delay(0)
    me.wait(lambda: me.player.broken)
    assert me.panel.isVisible() and me.message.startswith("Line 9: ZeroDivisionError")


@pytest.mark.parametrize(
    ("body", "line"),
    [("while True: pass", 6), (DEPOSIT + "while self.cycle > 1: pass\n    return 1", 7)],
)
def test_an_endless_loop_in_python_is_ended(student, monkeypatch, body, line):
    me = student(colors=2)
    me.write(body)
    with monkeypatch.context() as patch:
        patch.setattr(watchdog, "PATIENCE_SECONDS", 0.5)
        me.run()
    assert me.message.startswith(f"Line {line}: ") and "did not end" in me.message
    assert recovers(me)


def test_a_mended_text_and_quitting_do_not_wait_for_a_loop(student, monkeypatch, tmp_path):
    monkeypatch.setattr(watchdog, "PATIENCE_SECONDS", 1e9)
    me = student()

    def spin(mark):
        me.write(DEPOSIT + f"while True: open({str(mark)!r}, 'w').close()")
        me.press("Ctrl+Return")
        me.wait(mark.exists)

    spin(tmp_path / "first")
    assert recovers(me)
    spin(tmp_path / "second")
    assert me.window.close()
    assert student().text == me.text


PROGRAM = """
import sys
from pathlib import Path
from PySide6.QtCore import QTimer
from coloring_ants.gui.common import preferences
from coloring_ants.gui.main_window import MainWindow
from coloring_ants.gui.startup.application import open_window

preferences.default_path = lambda: Path("window.json").absolute()

def show(window):
    window.setVisible(True)
    window.rules.open()
    window.rules.panel.editor.replace_text(sys.argv[1])
    window.rules.run()
    timer = QTimer(window, interval=50)
    timer.timeout.connect(lambda: Path("reached").exists() and window.close())
    timer.start()

MainWindow.show = show
open_window("petersen", algorithm="dowsland-thompson", colors=2)
"""


@pytest.mark.parametrize("ending", ["os._exit(1)", "time.sleep(1e6)"])
def test_the_text_outlives_a_crash_and_a_call_that_cannot_be_ended(student, tmp_path, ending):
    me = student()
    me.write(DEPOSIT + f"open('reached', 'w').close()\n    {ending}", above="import os, time\n")
    text = me.text
    me.panel.reset.click()
    me.window.close()
    (tmp_path / "program.py").write_text(PROGRAM)
    done = subprocess.run([sys.executable, "program.py", text], cwd=tmp_path, capture_output=True)
    assert done.returncode == ("exit" in ending) and (tmp_path / "reached").exists(), done.stderr
    assert student().text == text


def test_the_text_and_its_undoing_outlast_other_graphs_and_algorithms(student, tmp_path):
    me = student()
    original = me.text
    me.write()
    text = me.text
    (tmp_path / "mine.py").write_text(text + "# another colony")
    load_plugins(str(tmp_path / "mine.py"))
    for algorithm in "mine", "dsatur", opening.ALGORITHM:
        me.settings.set_algorithm(algorithm)
        me.session.open("petersen")
        me.rest()
        assert (me.text == text) == (algorithm == opening.ALGORITHM)
    me.panel.reset.click()
    assert me.text == original
    me.press("Ctrl+Z")
    assert me.text == text
    me.press("Ctrl+Z")
    assert me.text == original


def test_typing_is_kept_without_any_command(student, draft_file):
    me = student()
    QTest.keyClicks(me.editor, "# an idea")
    me.wait(lambda: draft_file.exists() and "# an idea" in draft_file.read_text())


def test_a_draft_of_format_1_is_shown_and_never_run(student, draft_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stored = json.loads(SAMPLE.read_text())
    shutil.copy(SAMPLE, draft_file)
    me = student()
    me.rest()
    assert (me.text, me.rules.page.file) == (stored["text"], stored["file"])
    assert not (tmp_path / "ran").exists() and not me.settings.comparing
    me.run()
    assert (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("content", "words"),
    [('{"format": 2}', "newer"), ("{", "damaged"), ('{"format":1,"text":1,"file":""}', "damaged")],
)
def test_a_draft_that_cannot_be_read_is_not_overwritten(student, draft_file, content, words):
    draft_file.write_text(content)
    me = student()
    assert words in me.message and str(draft_file) in me.message
    me.write()
    me.window.close()
    assert draft_file.with_suffix(".1.json").read_text() == content


def test_two_windows_lose_neither_draft(tmp_path):
    first, second = Drafts(tmp_path), Drafts(tmp_path)
    first.write("mine", Draft("one"))
    second.write("mine", None)
    aside = second.write("mine", Draft("two"))
    assert first.read("mine") == Draft("two") and json.loads(aside.read_text())["text"] == "one"


def test_quitting_asks_if_no_draft_can_be_kept(student, tmp_path):
    (tmp_path / "drafts").write_text("in the way")
    me = student()
    me.write()
    assert not me.window.close() and "cannot be kept" in me.message
    me.window.findChild(QMessageBox).defaultButton().click()
    me.save_as(tmp_path / "mine.py")
    assert me.window.close()
