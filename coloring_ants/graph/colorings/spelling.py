"""How each format spells a name and a color."""

import colorsys
import re
from html import escape

from coloring_ants.graph.colorings.names import as_text_cell, printable

_GOLDEN_TURN = 0.381966


def paint(color: int) -> tuple[int, ...]:
    """Red, green and blue, light enough for black text."""
    parts = colorsys.hsv_to_rgb(color * _GOLDEN_TURN % 1, (0.35, 0.65, 0.5)[color % 3], 0.95)
    return tuple(round(255 * part) for part in parts)


def in_csv(name: str) -> str:
    cell = as_text_cell(printable(name))
    # Also for the separators of other locales, where the rest would start a new cell.
    if re.search(r'[,;"\t\r\n]|^[\s#%]|\s$', cell):
        return '"' + cell.replace('"', '""') + '"'
    return cell


def in_xml(name: str) -> str:
    return re.sub(r"[\t\r\n]", lambda space: f"&#{ord(space[0])};", escape(printable(name)))


def in_dot(name: str) -> str:
    # DOT cannot end a string or a line with a backslash, or put one before a quote.
    spaced = re.sub(r'(?<!\\)((?:\\\\)*+\\)(?=["\r\n]|\Z)', r"\1 ", printable(name))
    return '"' + spaced.replace('"', '\\"') + '"'
