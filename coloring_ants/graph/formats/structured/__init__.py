"""Formats with a grammar of their own: GraphML, DOT, METIS, Pajek, Matrix Market and others."""

import re
from collections.abc import Callable
from functools import partial
from importlib import import_module

from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.model import Graph

# Each format's module, and what its users call such a file.
_FORMATS = {
    "graphml": ("graphml", "a GraphML graph"),
    "gml": ("gml", "a GML graph"),
    "gexf": ("gexf", "a GEXF graph"),
    "dot": ("dot", "a DOT graph"),
    "graph6": ("graph6", "a graph6 or sparse6 graph"),
    "json": ("node_link", "a node-link graph in JSON"),
    "mtx": ("matrix_market", "a Matrix Market matrix"),
    "metis": ("metis", "a METIS graph"),
    "pajek": ("pajek", "a Pajek network"),
    "sif": ("sif", "a SIF network"),
}
KINDS = {name: kind for name, (_, kind) in _FORMATS.items()}
_COMMENTS = r"(?:\s|#[^\n]*+|//[^\n]*+|/\*.*?\*/)*+"
_PROLOG = r"(?:\s|<\?.*?\?>|<!--.*?-->)*+"
_GML_HEAD = r'(?:\s|#[^\n]*+|[a-z]\w*+\s++(?:"[^"]*+"|[-+.\d]++))*+'
_DOT_NAME = r'(?:"(?:[^"\\]|\\.)*+"|[^\s{",;]++)'
_BEGINNINGS = {
    "gexf": rf"{_PROLOG}<(?:!DOCTYPE\s+|\w+:)?gexf\b",
    # Any other XML goes here too, to be told what it lacks.
    "graphml": r"\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml\b)",
    "mtx": r"\s*+%%?\s*MatrixMarket\b",
    "pajek": r"(?:\s|[%#][^\n]*+|/\*[^\n]*+)*+\*[ \t]*+"
    r"(?:vertices[ \t]++\d|(?:network|partition|vector|description)\s.*?^\s*+\*vertices\s)",
    # Also behind a comment or a Markdown fence, so that the refusal speaks of JSON.
    "json": _COMMENTS + r'(?:```\w*+\s*+)?(?:\[\s*+)?\{\s*+(?:"[^"]*+"\s*+:|\}\s*+\Z)',
    "dot": rf"{_COMMENTS}(?:strict\s++)?(?:di)?graph\b{_COMMENTS}{_DOT_NAME}?{_COMMENTS}\{{",
    "gml": rf"{_GML_HEAD}graph\s*+\[",
}


def sniff(text_start: str) -> str | None:
    """The format that a text begins like, if it is one of these."""
    text = text_start.removeprefix("\ufeff")
    for name, beginning in _BEGINNINGS.items():
        if re.match(beginning, text, re.IGNORECASE | re.DOTALL | re.MULTILINE):
            return name
    return "graph6" if _is_graph6(text.lstrip()) else None


def _is_graph6(text: str) -> bool:
    """A word is told from a graph by its length, which the first letter fixes."""
    if text.startswith((">>graph6<<", ">>sparse6<<")):
        return True
    line = re.match(r"(:?)([?-~]++)[ \t]*+(?:[\r\n]|\Z)", text)
    if line is None or not re.fullmatch(r"[:?-~\s]*+", text) or re.search(r"\S[ \t]++\S", text):
        return False
    count = ord(line[2][0]) - 63
    return bool(line[1]) or count == 63 or len(line[2]) == 1 + (count * (count - 1) // 2 + 5) // 6


def _read(module: str, where: str, data: bytes) -> Graph:
    graph: Graph = import_module(f"{__name__}.{module}").read(Content(where, data))
    return graph


READERS: dict[str, Callable[[str, bytes], Graph]] = {
    name: partial(_read, module) for name, (module, _) in _FORMATS.items()
}
