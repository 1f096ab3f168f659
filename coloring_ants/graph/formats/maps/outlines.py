"""A flat map's outlines, with no more corners than drawing needs, and a place in each region."""

import numpy as np
import shapely

from coloring_ants.graph.rings import joined
from coloring_ants.support.arrays import Array

_WIDTH = 1000  # of the drawing's longer side
_DECIMALS = 4
_FINEST, _COARSEST = 0.1, 3.2  # how far a simplified outline may stray
_MOST_CORNERS, _CORNERS_A_REGION = 24_000, 20


def drawing_of(shapes: Array) -> tuple[Array, list[Array]]:
    """Each region's position and its rings."""
    low, high = shapely.total_bounds(shapes).reshape(2, 2)
    shapes = shapely.transform(shapes, lambda points: (points - low) * _WIDTH / max(high - low))
    parts, owners = shapely.get_parts(shapes, return_index=True)
    by_size = np.lexsort((-shapely.area(parts), owners))
    parts, owners = parts[by_size], owners[by_size]
    largest = np.searchsorted(owners, np.arange(len(shapes)))
    rings, part_of = shapely.get_rings(parts, return_index=True)
    main = np.searchsorted(part_of, largest)
    outlines = _simplified(rings, main, max(_MOST_CORNERS, _CORNERS_A_REGION * len(shapes)))
    positions = _middles(parts[largest]).round(_DECIMALS)
    ends = [*main[1:].tolist(), len(rings)]
    regions = [joined(outlines[first:end]) for first, end in zip(main.tolist(), ends, strict=True)]
    # A speck is drawn as its disc alone.
    return positions, [
        region if len(region) else np.tile(position, (4, 1))
        for region, position in zip(regions, positions, strict=True)
    ]


def _middles(polygons: Array) -> Array:
    """The center of the largest circle in each; or its centroid, if that is nearly as roomy."""
    size = np.sqrt(shapely.area(polygons))
    radii = shapely.maximum_inscribed_circle(polygons, np.maximum(size / 30, 1e-3))
    centroids = shapely.centroid(polygons)
    room = shapely.distance(centroids, shapely.boundary(polygons))
    central = shapely.contains(polygons, centroids) & (room > 0.8 * shapely.length(radii))
    middles = np.where(central, centroids, shapely.get_point(radii, 0))
    # The circle is approximate, and can miss a sliver.
    outside = ~shapely.contains(polygons, middles)
    middles[outside] = shapely.point_on_surface(polygons[outside])
    return np.column_stack((shapely.get_x(middles), shapely.get_y(middles)))


def _simplified(rings: Array, main: Array, most: int) -> list[Array]:
    """A corner that one ring keeps is kept by all, so that neighbors still meet exactly."""
    points, ring_of = shapely.get_coordinates(rings, return_index=True)
    points = points.round(_DECIMALS)
    corners, corner_of = np.unique(_keys(points), return_inverse=True)
    junctions = _junctions(corner_of, ring_of, len(corners))
    lines = shapely.linestrings(points, indices=ring_of)
    # However small a region is, it keeps its shape.
    bounds, largest_tolerance = shapely.bounds(lines[main]), np.full(len(rings), np.inf)
    largest_tolerance[main] = (bounds[:, 2:] - bounds[:, :2]).min(axis=1) / 10
    tolerance = _FINEST
    while True:
        allowed = np.minimum(tolerance, largest_tolerance)
        lines = shapely.simplify(lines, allowed, preserve_topology=False)
        kept = junctions.copy()
        kept[np.searchsorted(corners, _keys(shapely.get_coordinates(lines)))] = True
        shown = kept[corner_of]
        if np.count_nonzero(shown) <= most or tolerance >= _COARSEST:
            return np.split(points[shown], np.flatnonzero(np.diff(ring_of[shown])) + 1)
        tolerance *= 2


def _keys(points: Array) -> Array:
    whole = (points * 10**_DECIMALS).round().astype(np.int64)
    return whole[:, 0] << 32 | whole[:, 1]


def _junctions(corner_of: Array, ring_of: Array, count: int) -> Array:
    """For each corner, whether more than two sides meet there."""
    sides = np.sort(np.column_stack((corner_of[:-1], corner_of[1:])), axis=1)
    sides = sides[(np.diff(ring_of) == 0) & (sides[:, 0] != sides[:, 1])]
    keys = np.sort(sides[:, 0] * count + sides[:, 1])
    ends = np.divmod(keys[np.diff(keys, prepend=-1) > 0], count)
    return np.bincount(np.concatenate(ends), minlength=count) > 2
