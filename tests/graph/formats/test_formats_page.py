"""The examples and names in docs/reference/formats.md."""

import re
from pathlib import Path

from coloring_ants.graph.formats import FORMATS, graph_in
from coloring_ants.graph.formats.content import Content

PAGE = (Path(__file__).parents[3] / "docs" / "reference" / "formats.md").read_text("utf-8")


def test_each_example_has_the_size_that_the_page_gives():
    examples = re.findall(r"(\d+) vertices and (\d+) edges:\n\n```\n(.*?)```", PAGE, re.DOTALL)
    assert len(examples) >= 5
    for vertices, edges, text in examples:
        graph = graph_in(Content("example", text.encode()))
        assert (graph.vertex_count, graph.edge_count) == (int(vertices), int(edges)), text


def test_the_page_names_every_format():
    assert [name for name in FORMATS if f"`{name}`" not in PAGE] == []
