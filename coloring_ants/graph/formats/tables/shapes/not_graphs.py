"""Tables that hold no graph, and would give a false one if they were read as pairs."""

from itertools import combinations

from coloring_ants.graph.formats.content import quoted
from coloring_ants.graph.formats.tables.headers import named_ends, words_of
from coloring_ants.graph.formats.tables.headings import ATTENDED, NEIGHBORS, PEOPLE, word_in
from coloring_ants.graph.formats.tables.rows import cell_at, is_number
from coloring_ants.graph.formats.tables.sample import Sample
from coloring_ants.support.errors import InputError

_KEYS = f"id name node vertex label key code {ATTENDED}"
_COLORS = ("color", "colour", "slot", "period", "timeslot", "time slot")
_PROPERTIES = (
    "label name title description color colour x y lat latitude lon lng longitude size weight "
    "type category group community cluster degree population age gender credit duration "
    "capacity enrolment enrollment students"
)
_ADVICE = "if it does list edges, use --format edges"


def refusal(sample: Sample) -> InputError | None:
    if sample.from_networkx and any(cells[-1].startswith("{") for cells in sample.table):
        form = "this is networkx's multiline adjacency list; save it with write_adjlist instead"
        return sample.content.error(form)
    for skip, header, below in sample.tops():
        if not sample.recurs(header, header) and (cause := _cause(header, below, skip)):
            return sample.content.error(cause, sample.rows[skip][0])
    return None


def _cause(header: list[str], below: list[list[str]], skip: int) -> str | None:
    keyed = not header[0] or bool(word_in(header[0], _KEYS))
    if not below:
        worded = not any(is_number(cell) or cell.startswith("{") for cell in header)
        known = keyed and (len(header) > 2 or word_in(header[1], f"{_PROPERTIES} {NEIGHBORS}"))
        if worded and not skip and not named_ends(header) and (known or len(header) > 3):
            return f"{quoted(', '.join(header))} looks like a header, but the table has no rows"
        return None
    keys = [cells[0] for cells in below]
    if not keyed or len(set(keys)) < len(keys) or any(map(str.isdigit, header[0] + header[1])):
        return None
    if len(header) == 2 and " ".join(words_of(header[1])) in _COLORS:
        return f"this is a coloring, not a graph; check it with --verify GRAPH FILE, or {_ADVICE}"
    columns = [{cell_at(cells, at) for cells in below} - {""} for at in range(len(header[:30]))]
    if ends := named_ends(header):
        placed = [header[end].lower() for end in ends] == ["x", "y"]
        whole = all(cell.isdecimal() for end in (0, *ends) for cell in columns[end])
        if not placed or whole or not all(map(is_number, columns[ends[0]])):
            return None
    others = [at for at in range(1, len(columns)) if not word_in(header[at], _PROPERTIES)]
    for first, second in combinations(range(len(columns)), 2):
        texts = not all(map(is_number, columns[second]))
        keys_again = not first and columns[second] <= columns[0] and len(others) < 3
        if second in others and (texts or keys_again) and columns[first] & columns[second]:
            return None
    if 1 in others or word_in(header[0], PEOPLE):
        return None
    return f"this is a table of nodes, with no edges; open the table of edges, or {_ADVICE}"
