"""Makes screenshots/ from the real window: python scripts/make_screenshots.py"""

import tempfile
from contextlib import chdir
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QSize
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from coloring_ants.engine.options import Options
from coloring_ants.graph.formats import preview
from coloring_ants.graph.sources import load_graph
from coloring_ants.gui.dialogs.columns import ColumnsDialog
from coloring_ants.gui.experiments.tabs import EXPERIMENTS
from coloring_ants.gui.export import still
from coloring_ants.gui.main_window import MainWindow
from coloring_ants.gui.session.session import Session
from coloring_ants.gui.startup.application import FIRST_PARAMETERS

FOLDER = Path(__file__).resolve().parent.parent / "screenshots"
MOST_FILMED_CYCLES = 25
EXAMS = """Exam clashes, spring
room;first exam;second exam;students
A1;Algebra;Biology;12
A2;Biology;Chemistry;7
A2;Chemistry;Algebra;3
B1;Drama;Algebra;9
"""


def settle(window: MainWindow) -> None:
    session = window.session
    QTest.qWait(200)
    while not session.at_rest or session.jobs.busy() or not window.viewer.settled:
        QTest.qWait(50)


def staged(graph, algorithm, cycles, theme, parameters=None, colors=None, **look) -> MainWindow:
    session = Session(algorithm, parameters or {}, Options.checked(seed=1, colors=colors))
    window = MainWindow(session, Path(tempfile.mkdtemp(), "window.json"))
    window.set_theme(theme)
    window.resize(1280, 720)
    window.show()
    window.viewer.change(**look)
    session.set_graph(load_graph(graph))
    settle(window)
    for _ in range(cycles):
        session.step()
    settle(window)
    return window


def save(name: str, window: MainWindow) -> None:
    settle(window)
    window.grab().save(str(FOLDER / f"{name}.png"))
    window.close()


def film(name: str, window: MainWindow) -> None:
    """The canvas as it is stepped to a legal coloring, with the ants caught on their way."""
    session, canvas, frames, durations = window.session, window.viewer.canvas, [], []
    window.viewer.change(captions=True, names=False, text_size=15)
    while len(canvas.scene.conflict_edges) and session.cycle < MOST_FILMED_CYCLES:
        session.step()
        settle(window)
        for walked, milliseconds in (0.33, 70), (0.67, 70), (1, 360):
            canvas.scene.walked = walked
            frames.append(still.image(window.viewer.paint, QSize(760, 520)))
            durations.append(milliseconds)
    window.close()
    # With one palette, a frame stores only the pixels that have changed.
    both_ends = Image.fromarray(np.vstack([np.asarray(frames[end]) for end in (0, -1)]))
    palette = both_ends.quantize(127, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations[-1] = 2000
    first.save(
        FOLDER / f"{name}.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


def columns(name: str) -> None:
    path = Path(tempfile.mkdtemp(), "exams.csv")
    path.write_text(EXAMS)
    window = staged("map", "dsatur", 0, "light")
    dialog = ColumnsDialog(window, window.viewer.look.theme, str(path), preview(path))
    dialog.resize(780, 380)
    dialog.show()
    while dialog.jobs.busy():
        QTest.qWait(50)
    dialog.grab().save(str(FOLDER / f"{name}.png"))
    window.close()


def experiments(name: str) -> None:
    window = staged("map", "dsatur", 0, "light")
    window.tabs.setCurrentIndex(EXPERIMENTS)
    page = window.tabs.page
    page.form.algorithms.fill(["bnpp", "dsatur", "tabucol"])
    page.form.settings.setPlainText("bnpp.ants=5,20")
    page.form.fields["time_limit"].setText("0.1")
    with tempfile.TemporaryDirectory() as home, chdir(home):
        page.form.fields["out"].setText("ants-1")
        page.start.click()
        while page.checks.busy() or page.driver.running:
            QTest.qWait(100)
        save(name, window)


def main() -> None:
    QApplication(["screenshots"]).setStyle("Fusion")
    FOLDER.mkdir(exist_ok=True)
    film(
        "ants",
        staged("map", "bnpp", 0, "light", FIRST_PARAMETERS | {"moves": 2, "change_cycles": 6}),
    )
    save("colors", staged("map", "bnpp", 21, "dark", FIRST_PARAMETERS))
    save("conflicts", staged("radio", "bnpp", 1, "light", FIRST_PARAMETERS, mode="conflicts"))
    save("classes", staged("queens", "bnpp", 12, "light", view="classes"))
    save("sudoku", staged("sudoku", "dsatur", 21, "light"))
    columns("columns")
    experiments("experiments")
    planted = "planted:n=150,k=6,p=0.3,seed=1"
    save(
        "trails",
        staged(
            planted, "dowsland-thompson", 7, "dark", mode="trails", view="matrix", threshold=0.05
        ),
    )

    window = staged("map", "dowsland-thompson", 2, "light")
    for _ in range(14):
        window.controls.inside.trigger()
        settle(window)
    save("decision", window)
    window = staged(
        "uniform:n=120,p=0.5,seed=1",
        "dowsland-thompson",
        0,
        "dark",
        mode="trails",
        view="matrix",
        threshold=0.1,
    )
    window.comparing.without_trail.trigger()
    window.session.go_to(60)
    save("compare", window)


if __name__ == "__main__":
    main()
