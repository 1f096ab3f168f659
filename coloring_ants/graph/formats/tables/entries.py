"""What a cell of an adjacency matrix means."""

from functools import lru_cache

from coloring_ants.graph.formats.tables.rows import is_number

_NO_EDGE = {"", "-", "–", "—", ".", "no", "false", "faux", "falsch"}
_EDGE = {"x", "×", "✓", "✔", "*", "yes", "true", "vrai", "wahr"}
TOTALS = {"total", "totals", "grand total", "sum", "all", "degree", "summe", "gesamt"}
MISSING = {"na", "n/a", "#n/a", "nan", "inf", "∞"}


@lru_cache(maxsize=1024)
def entry(cell: str) -> float | None:
    """0 for no edge, and None for what is no entry of a matrix."""
    if is_number(cell):
        return float(cell.replace(",", ".").replace("−", "-"))
    word = cell.lower()
    return 1 if word in _EDGE else 0 if word in _NO_EDGE or word in MISSING else None
