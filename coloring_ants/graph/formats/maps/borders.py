"""Which regions are neighbors: those that share a border of positive length, or overlap."""

import numpy as np
import shapely

from coloring_ants.graph.formats.content import Content
from coloring_ants.support.arrays import Array

MAX_NEAR_PAIRS = 2_000_000
_AT_ONCE = 128
# As a share of the largest coordinate. A corner on a slanted border is off by rounding errors.
_NOISE = 1e-12


def neighbors(content: Content, shapes: Array) -> tuple[Array, Array]:
    """The pairs of neighbors, and for each whether they overlap."""
    noise = _NOISE * float(abs(shapely.total_bounds(shapes)).max())
    pairs = _near_pairs(content, shapes, noise)
    first, second = shapes[pairs.T]
    # The first letter is the dimension that the insides share, and the fifth that of the outlines.
    relation = shapely.relate(first, second).astype("U9").view("U1").reshape(-1, 9)
    overlap, border = relation[:, 0] == "2", relation[:, 4] == "1"
    common = shapely.intersection(first[overlap], second[overlap])
    overlap[overlap] = shapely.area(common) > noise * shapely.length(common) + 1e3 * noise**2
    doubtful = np.flatnonzero(~border & ~overlap)
    doubtful = doubtful[shapely.dwithin(first[doubtful], second[doubtful], noise)]
    outlines = shapely.boundary(first[doubtful]), shapely.boundary(second[doubtful])
    shared = shapely.intersection(*outlines, grid_size=100 * noise)
    border[doubtful] = shapely.length(shared) > 1e5 * noise
    return pairs[border | overlap], overlap[border | overlap]


def _near_pairs(content: Content, shapes: Array, margin: float) -> Array:
    """The pairs of regions of which some parts have boxes that meet."""
    parts, owners = shapely.get_parts(shapes, return_index=True)
    boxes = shapely.box(*(shapely.bounds(parts) + margin * np.array([-1, -1, 1, 1])).T)
    tree, found, count = shapely.STRtree(boxes), [], 0
    for start in range(0, len(boxes), _AT_ONCE):
        asked, met = tree.query(boxes[start : start + _AT_ONCE])
        first, second = owners[start + asked], owners[met]
        found.append(np.unique((first * len(shapes) + second)[first < second]))
        if (count := count + len(found[-1])) > MAX_NEAR_PAIRS:
            raise content.error(
                f"more than the limit of {MAX_NEAR_PAIRS:,} pairs of regions lie beside or upon "
                "each other; check that it is one layer of a map, or color it in parts"
            )
    return np.column_stack(np.divmod(np.unique(np.concatenate(found)), len(shapes)))
