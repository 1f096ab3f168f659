"""Conflict optimization (Crombez and others 2023): a search among legal partial colorings.

Make the state with `new_partial`, call `aim`, and then `search` until it returns True. A state has
its own random stream and shares nothing, so several can run on threads.
"""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.basics import UNCOLORED, degree_of, neighbors_of
from coloring_ants.kernels.core.randomness import blank_streams, branch, uniform
from coloring_ants.support.arrays import Array, Record, record, unshared
from coloring_ants.support.jit import inlined, kernel

EXPONENT = 1.2
NOISE = 0.2
WIDE_NOISE = 0.4
MOST_TIMES = 5000
# Weights are whole multiples of 1/UNIT, so that their sums are exact in any order.
UNIT = 16
_STEP_WORK = 16
# Geometric graphs want little noise and random ones more, so the two take turns.
SPELL = 64  # steps for each vertex


class Partial(NamedTuple):
    """All of it is state, in memory linear in the vertices."""

    tally: Record  # see new_partial
    rng: Array
    colors: Array  # int32: always legal; a vertex is UNCOLORED just when it is in the queue
    queue: Array  # a ring
    times: Array  # how often each vertex has joined the queue
    weights: Array
    sums: Array  # at color + 1: what the latest vertex's neighbors of that color weighed
    lasts: Array  # in the same places: the last of those neighbors
    sizes: Array  # scratch, by color of the coloring given to `aim`


def new_partial(graph: Graph, most_colors: int, rng: Array, member: int = 0) -> Partial:
    """A search for up to `most_colors`. Its stream branches from `rng`, one for each `member`."""
    vertices, own = graph.vertex_count, blank_streams(1)[0]
    branch(rng, 0, member, own)
    tally = record(
        exponent=EXPONENT,
        noise=NOISE,
        wide_noise=WIDE_NOISE,
        most_times=MOST_TIMES,
        # Since the latest `aim`.
        available=0,
        front=0,  # the place of the queue's head
        waiting=0,  # the queue's length
        fewest_waiting=0,
        wide=0,  # whether this spell has the wide noise
        spell_ends=0,  # a number of steps
        # Since the state was made.
        steps=0,
        work=0,
        resets=0,
    )
    return Partial(
        tally=tally,
        rng=own,
        colors=unshared(vertices, np.int32),
        queue=unshared(vertices, np.uint32),
        times=unshared(vertices, np.int32),
        weights=unshared(vertices, np.int64),
        sums=unshared(most_colors + 1, np.int64),
        lasts=unshared(most_colors + 1, np.uint32),
        sizes=unshared(vertices + 1, np.int32),
    )


@kernel
def forget(partial: Partial) -> None:
    """Give every vertex the weight 1."""
    for vertex in range(len(partial.times)):
        partial.times[vertex], partial.weights[vertex] = 0, UNIT
    partial.tally.work += len(partial.times) // 4


@inlined
def _enqueue(partial: Partial, vertex: int) -> None:
    tally, room = partial.tally, len(partial.queue)
    place = tally.front + tally.waiting
    partial.queue[place if place < room else place - room] = vertex
    tally.waiting += 1
    partial.colors[vertex] = UNCOLORED
    partial.times[vertex] += 1
    partial.weights[vertex] = int(UNIT * (1 + float(partial.times[vertex]) ** tally.exponent))


@inlined
def _count_above(sizes: Array, size: int) -> int:
    count = 0
    for each in sizes:
        count += each > size
    return count


@inlined
def _number_largest(sizes: Array, wanted: int, vertices: int) -> None:
    """Replace the `wanted` largest sizes by numbers from 0, and the others by UNCOLORED."""
    low, high = 0, vertices
    while low < high:
        middle = (low + high) // 2
        if _count_above(sizes, middle) <= wanted:
            high = middle
        else:
            low = middle + 1
    tied_places, number = wanted - _count_above(sizes, low), 0
    for color in range(len(sizes)):
        kept = sizes[color] > low
        if sizes[color] == low and tied_places > 0:
            kept = True
            tied_places -= 1
        sizes[color] = number if kept else UNCOLORED
        number += kept


@kernel
def aim(partial: Partial, colors: Array, available: int) -> None:
    """Keep the `available` largest classes of a legal coloring, and queue the other vertices.

    `colors` may be `partial.colors`, and may have gaps and UNCOLORED vertices; no color is above
    the number of vertices. `available` is from 1 to the state's `most_colors`.
    """
    tally, sizes, width = partial.tally, partial.sizes, 0
    sizes[:] = 0
    for color in colors:
        if color != UNCOLORED:
            sizes[color] += 1
            width = max(width, color + 1)
    _number_largest(sizes[:width], available, len(colors))
    forget(partial)
    tally.available, tally.front, tally.waiting = available, 0, 0
    for vertex in range(len(colors)):
        color = colors[vertex]
        partial.colors[vertex] = UNCOLORED if color == UNCOLORED else sizes[color]
        if partial.colors[vertex] == UNCOLORED:
            _enqueue(partial, vertex)
    tally.fewest_waiting = tally.waiting
    tally.wide, tally.spell_ends = 0, tally.steps + SPELL * len(colors)
    tally.work += 2 * len(colors)


@inlined
def next_vertex(partial: Partial) -> int:
    return int(np.int64(partial.queue[partial.tally.front]))


@inlined
def lightest_color(graph: Adjacency, partial: Partial, vertex: int) -> int:
    """The color whose neighbors of the vertex weigh least, each sum scaled at random."""
    tally, colors, weights = partial.tally, partial.colors, partial.weights
    noise = tally.wide_noise if tally.wide else tally.noise
    sums = partial.sums[: tally.available + 1]
    sums[:] = 0
    for neighbor in neighbors_of(graph, vertex):
        slot = np.uint32(colors[neighbor] + 1)
        sums[slot] += weights[neighbor]
        partial.lasts[slot] = neighbor
    sums = sums[1:]
    least = sums[0]
    for color in range(len(sums)):
        least = min(least, sums[color])
    # No draw could make a heavier color win.
    reach = int(least * (1 + noise) / (1 - noise))
    chosen, lowest = 0, np.inf
    for color in range(len(sums)):
        if sums[color] <= reach:
            scaled = (sums[color] + 1e-6) * (1 + (noise + 1e-9) * (2 * uniform(partial.rng) - 1))
            if scaled < lowest:
                chosen, lowest = color, scaled
    return chosen


@inlined
def place(graph: Adjacency, partial: Partial, vertex: int, color: int) -> int:
    """Give the queue's head its `lightest_color`. Returns how many neighbors that uncolors."""
    tally, colors = partial.tally, partial.colors
    tally.front = tally.front + 1 if tally.front + 1 < len(colors) else 0
    tally.waiting -= 1
    colors[vertex] = color
    left, before = partial.sums[color + 1], tally.waiting
    if left:
        # Mostly one neighbor has the color, and then no second pass is needed.
        last = partial.lasts[color + 1]
        for neighbor in neighbors_of(graph, vertex):
            if left == partial.weights[last]:
                break
            if colors[neighbor] == color:
                left -= partial.weights[neighbor]
                _enqueue(partial, int(np.int64(neighbor)))
        _enqueue(partial, int(np.int64(last)))
    tally.fewest_waiting = min(tally.fewest_waiting, tally.waiting)
    tally.steps += 1
    if tally.steps == tally.spell_ends:
        tally.wide, tally.spell_ends = 1 - tally.wide, tally.steps + SPELL * len(colors)
    tally.work += degree_of(graph, vertex) + tally.available + _STEP_WORK
    return tally.waiting - before


@inlined
def forget_if_worn(partial: Partial, vertex: int) -> bool:
    """Reset the weights if this vertex has been in the queue too often."""
    if partial.times[vertex] <= partial.tally.most_times:
        return False
    forget(partial)
    partial.tally.resets += 1
    return True


@kernel
def search(graph: Adjacency, partial: Partial, work: int) -> bool:
    """Step until `work` more units are spent, each about one neighbor visited.

    Returns early with True when `partial.colors` is complete. How the work is split into calls
    does not change the steps.
    """
    tally = partial.tally
    until = tally.work + work
    while tally.waiting and tally.work < until:
        vertex = next_vertex(partial)
        place(graph, partial, vertex, lightest_color(graph, partial, vertex))
        forget_if_worn(partial, vertex)
    return tally.waiting == 0
