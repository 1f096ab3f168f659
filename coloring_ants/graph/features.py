"""What `Graph.features` holds: a GeoJSON collection, and which feature each vertex stands for."""

from collections.abc import Mapping, Sequence
from typing import Any

# Our own member of a collection. In a written file, it names the property that holds the color.
MEMBER = "coloring_ants"

Collection = Mapping[str, Any]


def with_places(collection: Collection, places: Sequence[int | None]) -> Collection:
    """`places` has each vertex's index among the features, or None if it was drawn later."""
    return {**collection, MEMBER: {**_own(collection), "places": list(places)}}


def places_of(collection: Collection) -> list[int | None]:
    return list(_own(collection)["places"])


def written_color(collection: Collection) -> str | None:
    """The property that holds the color, if we wrote this collection."""
    key = _own(collection).get("color")
    return key if isinstance(key, str) else None


def properties_of(feature: Mapping[str, Any]) -> dict[str, Any]:
    properties = feature.get("properties")
    return properties if isinstance(properties, dict) else {}


def fits(collection: Any, vertices: int) -> bool:
    """Whether a stored collection can be that of a graph of so many vertices."""
    if not isinstance(collection, dict):
        return False
    features, places = collection.get("features"), _own(collection).get("places")
    return (
        isinstance(features, list)
        and isinstance(places, list)
        and len(places) == vertices
        and all(isinstance(feature, dict) for feature in features)
        and all(at is None or (type(at) is int and 0 <= at < len(features)) for at in places)
    )


def _own(collection: Collection) -> dict[str, Any]:
    own = collection.get(MEMBER)
    return own if isinstance(own, dict) else {}
