"""Pictures have the same letters whatever fonts the system has."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest

# A letter that DejaVu Sans lacks and STIX has.
RARE = "\N{MATHEMATICAL BOLD FRAKTUR CAPITAL A}"
PROBE = f"""
import hashlib, json
from PySide6.QtCore import QSize
from PySide6.QtGui import QTextLayout
from coloring_ants.gui.canvas.stage import set_text_size
from coloring_ants.gui.common.fonts import picture_font
from coloring_ants.gui.export import still
from coloring_ants.gui.export.screenless import Studio

studio = Studio("png", None, None)

def paint(painter, box):
    painter.fillRect(box, "white")
    painter.drawText(5, 15, "Colors")
    set_text_size(painter, 14, bold=True)
    painter.drawText(5, 35, {"Dvořák, α → 3"!a})

def drawn_by(text):
    layout = QTextLayout(text, picture_font())
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    [run] = layout.glyphRuns(0, len(text.encode("utf-16-le")) // 2)
    return run.rawFont().familyName() if all(run.glyphIndexes()) else "boxes"

files = [make(paint, QSize(160, 40)) for make in still.STILLS.values()]
print(json.dumps({{
    "files": [hashlib.sha256(content).hexdigest() for content in files],
    "usual": drawn_by({"Dvořák"!a}),
    "rare": drawn_by({RARE!a}),
}}))
"""


def drawn_with(folder, *fonts):
    """What a new process draws when these are the system's only fonts."""
    (folder / "fonts").mkdir(parents=True)
    for name in fonts:
        shutil.copy(Path(matplotlib.get_data_path(), "fonts", "ttf", name), folder / "fonts")
    settings = folder / "fonts.conf"
    settings.write_text(
        '<fontconfig><dir prefix="relative">fonts</dir>'
        '<cachedir prefix="xdg">fontconfig</cachedir></fontconfig>'
    )
    places = {
        "FONTCONFIG_FILE": settings,
        "XDG_CACHE_HOME": folder,
        "QT_QPA_FONTDIR": folder / "fonts",
        "WINEQT_QPA_FONTDIR": folder / "fonts",
    }
    environment = os.environ | {name: str(place) for name, place in places.items()}
    done = subprocess.run(
        [sys.executable, "-c", PROBE], env=environment, capture_output=True, timeout=300
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS cannot hide its fonts from Qt")
def test_text_needs_no_system_font_but_falls_back_on_one(tmp_path):
    bare = drawn_with(tmp_path / "bare")
    other = drawn_with(tmp_path / "other", "STIXGeneral.ttf")
    assert bare["usual"] == other["usual"] == "DejaVu Sans"
    assert bare["files"] == other["files"]
    assert (bare["rare"], other["rare"]) == ("boxes", "STIXGeneral")
