"""The hot loops of drawing: a spring layout, and many lines summed into an image."""

import math

import numpy as np

from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.jobs import CompileJob
from coloring_ants.support.jit import inlined, kernel

DRAWING_JOB = CompileJob("the drawing", __name__)
_MOST_REPELLING = 300


@inlined
def _repel(points: Array, push: Array, others: Array) -> None:
    """A sample of the vertices stands in for all of them."""
    weight = len(points) / len(others)
    for vertex in range(len(points)):
        x, y, push_x, push_y = points[vertex, 0], points[vertex, 1], 0.0, 0.0
        for other in range(len(others)):
            dx, dy = x - others[other, 0], y - others[other, 1]
            force = 1.0 / (dx * dx + dy * dy + 0.01)
            push_x += dx * force
            push_y += dy * force
        # Gravity keeps loose parts near.
        push[vertex, 0], push[vertex, 1] = weight * push_x - 0.7 * x, weight * push_y - 0.7 * y


@kernel
def _spring_step(
    points: Array, push: Array, others: Array, edges: Array, stiffness: float, reach: float
) -> None:
    _repel(points, push, others)
    for edge in range(len(edges)):
        a, b = edges[edge, 0], edges[edge, 1]
        dx, dy = points[a, 0] - points[b, 0], points[a, 1] - points[b, 1]
        pull = stiffness * math.sqrt(dx * dx + dy * dy)
        push[a, 0] -= dx * pull
        push[a, 1] -= dy * pull
        push[b, 0] += dx * pull
        push[b, 1] += dy * pull
    for vertex in range(len(points)):
        length = math.sqrt(push[vertex, 0] ** 2 + push[vertex, 1] ** 2) + 1e-9
        for axis in range(2):
            points[vertex, axis] += push[vertex, axis] * min(1.0, reach / length)


def spring_layout(vertices: int, edges: Array) -> Array:
    """Fruchterman and Reingold's layout. A graph always gets the same one."""
    random, size = np.random.RandomState(1), math.sqrt(vertices)
    points = random.uniform(-size, size, (vertices, 2))
    push = np.zeros_like(points)
    stiffness = min(1.0, 3 * vertices / max(1, len(edges)))
    work = vertices * min(vertices, _MOST_REPELLING) + 3 * len(edges)
    for reach in np.geomspace(size, 0.02, int(np.clip(2e8 / work, 100, 600))):
        others = points[random.permutation(vertices)[:_MOST_REPELLING]]
        _spring_step(points, push, others, edges, stiffness, float(reach))
    return points


@inlined
def _add_line(ink: Array, x0: float, y0: float, x1: float, y1: float) -> None:
    """An antialiased line that runs mostly along the image's second axis, clipped to it."""
    if x1 < x0:
        x0, y0, x1, y1 = x1, y1, x0, y0
    slope = (y1 - y0) / max(x1 - x0, 1e-9)
    height, width = ink.shape
    for x in range(int(max(x0, 0.0)), int(min(x1, width))):
        y = y0 - 0.5 + slope * (x + 0.5 - x0)
        if 0 <= y < height - 1:
            row = int(y)
            ink[row, x] += 1 - (y - row)
            ink[row + 1, x] += y - row


@kernel
def _add_lines(flat: Array, steep: Array, points: Array, edges: Array) -> None:
    for edge in range(len(edges)):
        a, b = edges[edge, 0], edges[edge, 1]
        x0, y0, x1, y1 = points[a, 0], points[a, 1], points[b, 0], points[b, 1]
        if abs(x1 - x0) >= abs(y1 - y0):
            _add_line(flat, x0, y0, x1, y1)
        else:
            _add_line(steep, y0, x0, y1, x1)


def line_density(points: Array, edges: Array, width: int, height: int) -> Array:
    """How many edges cross each pixel."""
    flat, steep = np.zeros((height, width), np.float32), np.zeros((width, height), np.float32)
    _add_lines(flat, steep, np.ascontiguousarray(points, np.float64), edges)
    return flat + steep.T


def precompile() -> None:
    edges = np.array([[0, 1]], np.int32)
    line_density(spring_layout(2, edges), edges, 4, 4)
