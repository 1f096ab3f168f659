"""Given colors stay with their vertices through edits and saves."""

import numpy as np
import pytest

from coloring_ants.graph.allowed import with_allowed
from coloring_ants.graph.formats.dimacs import write_dimacs
from coloring_ants.graph.model import Graph
from coloring_ants.graph.sources import load_graph
from coloring_ants.gui.editor.sketch import Sketch
from coloring_ants.support.errors import InputError

PATH = Graph.from_pairs("path", list("abcd"), [(0, 1), (1, 2), (2, 3)])
SKETCH = Sketch.of(with_allowed(PATH, {0: [4], 2: [2], 3: [0, 1]}), np.zeros((4, 2)))


def test_a_saved_drawing_keeps_given_colors_beside_those_by_hand(tmp_path):
    write_dimacs(SKETCH.colored(1, 6).without_vertex(0).graph(""), tmp_path / "drawn.col")
    again = load_graph(tmp_path / "drawn.col")
    assert again.allowed == {1: (2,), 2: (0, 1)}
    assert again.colors.tolist() == [6, 2, -1]


def test_coloring_by_hand_cannot_break_them():
    for vertex, color, given in (0, 1, "5"), (0, -1, "5"), (3, 2, "1 or 2"):
        with pytest.raises(InputError, match=f"is given color {given}"):
            SKETCH.colored(vertex, color)
    assert SKETCH.colored(3, 1).colored(slice(None), -1).colors.tolist() == [4, -1, 2, -1]
