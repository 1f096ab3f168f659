"""Chooses the property that names a map's regions."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from coloring_ants.graph.features import properties_of
from coloring_ants.graph.formats.drawing import label_from

_WORDS = "name|nom|nombre|nome|naam|navn|namn|nimi|nazwa|nazev|název|название|名称|label|title"
# The words of NAME_1, shapeName and nom_dept are told apart before this is tried.
_LIKE_A_NAME = re.compile(rf"(?:^| )(?:{_WORDS})(?: |$)|name|^gen$", re.IGNORECASE)
COLOR = re.compile(r"colou?r(?:_\d+)?", re.IGNORECASE)


def region_names(
    features: Sequence[Mapping[str, Any]], places: Sequence[int]
) -> tuple[list[int | str], str | None]:
    """The names of the features at these places, and the property that gave them, if any did."""
    tables = [properties_of(features[at]) for at in places]
    # A color names nothing, or a colored map would have other names than the plain one.
    keys = [key for key in tables[0] if not COLOR.fullmatch(key)]
    for key in sorted(keys, key=lambda key: not looks_like_a_name(key)):
        if names := _unique([table.get(key) for table in tables]):
            return names, key
    if names := _unique([features[at].get("id") for at in places]):
        return names, "id"
    return [at + 1 for at in places], None


def looks_like_a_name(key: str) -> bool:
    return bool(_LIKE_A_NAME.search(re.sub(r"(?<=[a-z])(?=[A-Z])|[\W\d_]+", " ", key)))


def _unique(values: list[Any]) -> list[int | str] | None:
    """Numbers with a fraction are measures, such as areas."""
    values = [int(v) if isinstance(v, float) and v.is_integer() else v for v in values]
    if not all(type(value) in (str, int) for value in values):
        return None
    names = [label_from(str(value)) for value in values]
    return names if "" not in names and len(set(names)) == len(names) else None
