"""The gallery's GeoJSON map: an invented land with a lake, an enclave and islands."""

from typing import Any

import numpy as np

from coloring_ants.graph.generators.declaration import seeded
from coloring_ants.graph.generators.maps import planar_map
from coloring_ants.support.arrays import Array

_NAMES = [
    start + end
    for end in ("mark", "dale", "moor", "wick")
    for start in ("Ash", "Elm", "Fern", "Oak", "Rye", "Yew")
]
_DEGREES = 0.4  # for each unit, in which a province has an area of about 1
_IN_THE_OCEAN = -25.0, -10.0


def lakeland(seed: int) -> dict[str, Any]:
    """A FeatureCollection."""
    random, land = seeded(seed), planar_map("lakeland", len(_NAMES), seed)
    assert land.positions is not None and land.regions is not None
    centers, names = land.positions, random.permutation(_NAMES).tolist()
    parts = {name: [[region]] for name, region in zip(names, land.regions, strict=True)}
    room = [np.hypot(*(r - c).T).min() for r, c in zip(land.regions, centers, strict=True)]
    # The lake drowns the midmost province, and fills a hole in another.
    drowned = int(np.hypot(*centers.T).argmin())
    del parts[names[drowned]]
    host, shore = [at for at in np.argsort(room)[::-1].tolist() if at != drowned][:2]
    enclave = _blob(random, centers[host] + (0.42 * room[host], 0), 0.4 * room[host])
    parts[names[host]][0].append(enclave)
    parts["Freetown"] = [[enclave]]
    pond = _blob(random, centers[shore] - (0.45 * room[shore], 0), 0.3 * room[shore])
    parts[names[shore]][0].append(pond)
    coast = np.vstack(land.regions)
    for side in -1, 1:
        owner = int((side * centers[:, 0]).argmax())
        cape = np.array([side * (side * coast[:, 0]).max(), centers[owner, 1]])
        for east, north, radius in (0.35, 0.3, 0.2), (0.5, -0.25, 0.13):
            parts[names[owner]].append([_blob(random, np.add(cape, (side * east, north)), radius)])
    corner = np.array([coast[:, 0].max() + 0.2, coast[:, 1].min() + 0.35])
    isles = ((0, 0), 0.3), ((0.55, 0.35), 0.16), ((-0.55, -0.2), 0.12)
    parts["Far Isles"] = [[_blob(random, corner + shift, radius)] for shift, radius in isles]
    features = [_feature(name, polygons) for name, polygons in parts.items()]
    return {"type": "FeatureCollection", "features": features}


def _blob(random: np.random.RandomState, center: Array, radius: float) -> Array:
    angles = np.linspace(0, 2 * np.pi, 28, endpoint=False)
    waves = np.sin(np.outer(angles, (2, 3, 5)) + random.uniform(0, 2 * np.pi, 3)).sum(axis=1)
    reach = radius * (1 + 0.08 * waves)
    return center + np.column_stack((reach * np.cos(angles), reach * np.sin(angles)))


def _feature(name: str, polygons: list[list[Array]]) -> dict[str, Any]:
    coordinates = [[_ring(ring, at > 0) for at, ring in enumerate(rings)] for rings in polygons]
    geometry = {"type": "MultiPolygon", "coordinates": coordinates}
    return {"type": "Feature", "properties": {"name": name}, "geometry": geometry}


def _ring(points: Array, is_hole: bool) -> list[list[float]]:
    """GeoJSON's outlines run counterclockwise, and its holes clockwise."""
    x, y = points.T
    clockwise = x @ np.roll(y, -1) < y @ np.roll(x, -1)
    points = points if clockwise == is_hole else points[::-1]
    return (np.vstack((points, points[:1])) * _DEGREES + _IN_THE_OCEAN).round(4).tolist()
