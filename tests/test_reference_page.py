"""docs/reference/algorithms.md, and the script that writes it."""

import runpy
from dataclasses import replace
from pathlib import Path

from coloring_ants.algorithms import registry

SCRIPT = runpy.run_path(str(Path(__file__).parents[1] / "scripts" / "write_reference.py"))


def test_the_page_is_current():
    written = SCRIPT["PAGE"].read_text(encoding="utf-8")
    current = written == SCRIPT["reference"](registry.algorithms())
    assert current, "run python scripts/write_reference.py"


def test_a_formula_does_not_break_a_table():
    algorithm = replace(registry.find("mxrlf"), summary="Takes |V| * k_max\nsteps.")
    assert r"| Takes \|V\| \* k_max steps. |" in SCRIPT["reference"]([algorithm])
