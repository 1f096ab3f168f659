"""Phrases that the command and the window share."""

from collections.abc import Iterable

_MOST_NAMED = 8


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def spelled(things: Iterable[object], joint: str = "and") -> str:
    """A list as in a sentence, "a, b and c". A long one ends with a count of the rest."""
    words = [str(thing) for thing in things]
    if len(words) > _MOST_NAMED:
        words[_MOST_NAMED - 1 :] = [f"{len(words) - _MOST_NAMED + 1:,} more"]
    return f" {joint} ".join(filter(None, (", ".join(words[:-1]), words[-1])))
