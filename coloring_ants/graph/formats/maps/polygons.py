"""The area that each feature covers, as a valid shapely geometry."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from coloring_ants.graph.formats.content import Content
from coloring_ants.support.arrays import Array

_FARTHEST = 1e15
_WITHOUT_AREA = ("point", "multipoint", "linestring", "multilinestring")


class Areas(NamedTuple):
    """The features that have an area."""

    shapes: Array
    places: list[int]  # the index of each among the features
    repaired: Array  # whether each was invalid


def areas_of(content: Content, features: Sequence[Mapping[str, Any]]) -> Areas:
    shapes = np.empty(len(features), object)
    for at, feature in enumerate(features):
        try:
            shapes[at] = shapely.MultiPolygon(list(_polygons(feature.get("geometry"))))
        except (AttributeError, LookupError, TypeError, ValueError, OverflowError, RecursionError):
            raise content.error(
                f"the geometry of feature {at + 1:,} is damaged: "
                "a polygon is a list of rings, and a ring is a list of [x, y] numbers"
            ) from None
    invalid = ~shapely.is_valid(shapes)
    shapes[invalid] = shapely.make_valid(shapes[invalid], method="structure", keep_collapsed=False)
    kept = np.flatnonzero(shapely.area(shapes) > 0)
    return Areas(shapes[kept], kept.tolist(), invalid[kept])


def _polygons(geometry: Any) -> Iterator[Any]:
    kind = geometry["type"].lower() if geometry else None
    if kind == "geometrycollection":
        for part in geometry["geometries"]:
            yield from _polygons(part)
    elif kind in ("polygon", "multipolygon"):
        coordinates = geometry["coordinates"] or []
        for polygon in [coordinates] if kind == "polygon" else coordinates:
            rings = list(map(_ring, polygon))
            if rings and len(rings[0]) >= 3:
                yield shapely.Polygon(rings[0], [hole for hole in rings[1:] if len(hole) >= 3])
    elif kind is not None and kind not in _WITHOUT_AREA:
        raise ValueError(kind)


def _ring(corners: Any) -> Array:
    """Heights are dropped."""
    try:
        points = np.array(corners, float)
    except ValueError:
        points = np.array([corner[:2] for corner in corners], float)
    if len(points) and not (points.shape[1] >= 2 and (abs(points[:, :2]) < _FARTHEST).all()):
        raise ValueError("not a place")
    return points[:, :2] if len(points) else points
