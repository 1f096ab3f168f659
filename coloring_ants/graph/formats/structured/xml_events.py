"""Walks an XML file with expat, which knows the lines, and refuses entities and deep nesting."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.structured.network import MAX_DEPTH, TOO_DEEP

_DECLARATION = re.compile(rb"\s*+<\?xml\s[^>]*+>")
_ENCODING = re.compile(rb"""\s*+<\?xml\s[^>]{0,200}?encoding\s*=\s*["']([\w-]+)""")
_PLAIN_DOCTYPE = re.compile(rb"<!DOCTYPE[^>\[<]*+>")
_CUT_SHORT = (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)


@dataclass(slots=True)
class Element:
    """An XML element, with its line and what has been gathered from inside it."""

    tag: str  # without its prefix
    attributes: dict[str, str]
    line: int
    namespace: str
    foreign: bool  # of another namespace than the root, or inside such an element or a value
    pieces: list[str] = field(default_factory=list)
    facts: dict[str, object] = field(default_factory=dict)  # what its children say of it

    @property
    def text(self) -> str:
        return "".join(self.pieces)


def walk(content: Content, root: str, listener: Callable[[Element, list[Element]], None]) -> None:
    """Tell of each element as it closes, with its ancestors."""
    parser, stack = expat.ParserCreate("utf-8"), list[Element]()

    def start(name: str, attributes: dict[str, str]) -> None:
        tag, line = name.rpartition(":")[2].lower(), parser.CurrentLineNumber
        if not stack and tag != root:
            raise content.error(f"this XML begins with {quoted(name)}, not with '{root}'", line)
        if len(stack) >= MAX_DEPTH:
            raise content.error(TOO_DEEP, line)
        namespace = _namespace(name, attributes, stack)
        foreign = bool(stack) and (
            stack[-1].foreign
            or stack[-1].tag in ("data", "default")
            or namespace not in ("", stack[0].namespace)
        )
        stack.append(Element(tag, attributes, line, namespace, foreign))

    def text(piece: str) -> None:
        if stack[-1].tag in ("data", "default", "nodelabel"):
            stack[-1].pieces.append(piece)

    def refuse(*_: object) -> None:
        cause = "XML entities and DOCTYPE definitions are not read; save the file without them"
        raise content.error(cause, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda _: listener(stack.pop(), stack)
    parser.StartDoctypeDeclHandler = refuse
    try:
        parser.Parse(_without_prolog(content), True)
    except expat.ExpatError as error:
        cause = f"the XML is damaged: {expat.ErrorString(error.code)}"
        if stack and expat.ErrorString(error.code) in _CUT_SHORT:
            cause = f"the file is cut short inside {quoted(stack[-1].tag)}"
        raise content.error(cause, error.lineno) from None


def as_declared(content: Content) -> Content:
    declared = _ENCODING.match(content.data)
    return content.declared_as(declared[1].decode()) if declared else content


def _namespace(name: str, attributes: dict[str, str], ancestors: list[Element]) -> str:
    """expat could resolve these, but would refuse a prefix that is never declared."""
    prefix = name.rpartition(":")[0]
    key = f"xmlns:{prefix}" if prefix else "xmlns"
    if key in attributes:
        return attributes[key]
    for ancestor in reversed(ancestors):
        if key in ancestor.attributes:
            return ancestor.attributes[key]
    return prefix


def _without_prolog(content: Content) -> bytes:
    text = content.text
    # Under a DOCTYPE that names a file, expat would drop an unknown entity without a word.
    for found in _DECLARATION.match(text), _PLAIN_DOCTYPE.search(text, 0, 2000):
        if found:
            text = text.replace(found[0], b"\n" * found[0].count(b"\n"), 1)
    return text
