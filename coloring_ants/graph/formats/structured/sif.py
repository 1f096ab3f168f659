"""Cytoscape's SIF: each line has a node, a kind of relation, and the nodes that it relates to."""

import re
from collections.abc import Iterator
from dataclasses import replace

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.structured.network import Network
from coloring_ants.graph.model import Graph

_SAMPLED_BYTES = 2**14
_RELATION = re.compile(r"p[pdrm]|rc|cr|gl|mp|interacts([-_ ]with)?|activates|inhibits|binds")
_HEADING = re.compile(r"(?i)interaction|relation(ship)?|(edge|interaction)?[-_ ]?type")
_NUMBER = re.compile(r"[-+.,0-9]+")
_PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,17}")


def recognizes(content: Content) -> bool:
    """Without its suffix, SIF shows by a second column of few words that are never nodes."""
    sample = content.text[:_SAMPLED_BYTES]
    if len(content.text) > _SAMPLED_BYTES:
        sample = sample.rpartition(b"\n")[0]
    rows = [words for _, words in _rows(sample.decode())]
    related = [words for words in rows if words[1:]]
    if not related or any(len(words) == 2 for words in related):
        return False
    relations = {words[1] for words in related}
    if _HEADING.fullmatch(related[0][1]) and len(relations) > 1:
        return False  # a table with a header
    if content.suffix == ".sif":
        return True
    sources = {words[0] for words in rows}
    targets = {word for words in related for word in words[2:]}
    if relations & (sources | targets) or any(map(_NUMBER.fullmatch, relations)):
        return False
    if all(map(_RELATION.fullmatch, relations)):
        return True
    # Three even columns are a table, whose reader finds the two that share their names.
    uneven = len({len(words) for words in related}) > 1
    punctuated = any(re.search("[,;:|]", word) for word in sources | relations)
    few = len(relations) < len(related) and len(relations) <= 20
    return uneven and few and bool(sources & targets) and not punctuated


def read(content: Content) -> Graph:
    network = Network(content)
    for line, words in _rows(content.text.decode()):
        if len(words) == 2:
            cause = f"{quoted(' '.join(words))} needs a node, a relation and another node in SIF"
            raise content.error(cause, line)
        network.join([network.vertex(words[0])], [network.vertex(word) for word in words[2:]])
    graph = network.graph()
    if all(map(_PLAIN_NUMBER.fullmatch, network.ids)):
        return replace(graph, labels=[int(name) for name in network.ids])  # as in a table
    return graph


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """In a file with tabs, spaces belong to the names."""
    separator = "\t" if "\t" in text else None
    for line, whole in enumerate(text.split("\n"), 1):
        words = [name for word in whole.split(separator) if (name := word.strip().strip('"'))]
        if words and not words[0].startswith("#"):
            yield line, words
