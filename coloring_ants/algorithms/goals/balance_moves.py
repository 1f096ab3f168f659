"""Moves that even out a coloring's classes and keep it legal. None widens the range of sizes."""

from typing import NamedTuple

import numpy as np

from coloring_ants.graph.model import Adjacency, Graph
from coloring_ants.kernels.core.randomness import below, shuffle, wins_tie
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

# These bound a round's work where there are thousands of classes.
_CLASSES_A_VERTEX, _PAIRS_A_ROUND = 256, 64


class Lists(NamedTuple):
    """Vertex v may take `colors[start[v]:start[v + 1]]`, or any color if that is empty."""

    start: Array
    colors: Array


class Classes(NamedTuple):
    """A legal coloring, and how far the present round over it has come."""

    colors: Array
    sizes: Array
    rng: Array
    status: Record


class Scratch(NamedTuple):
    """What one move needs, and no later one."""

    taken: Array  # for each color
    seen: Array  # for each vertex
    members: Array  # of two classes, chain by chain
    chain_start: Array
    surplus: Array  # a chain's vertices in the first class, less those in the second
    order: Array  # of the chains
    supply: Array  # for each surplus, the chains that have it
    last_step: Array  # for each sum of surpluses, the last one added to reach it
    repeats: Array  # and how often that one was added


def lists_of(graph: Graph) -> Lists:
    start = np.zeros(graph.vertex_count + 1, np.int64)
    listed = sorted(graph.allowed.items())
    for vertex, colors in listed:
        start[vertex + 1] = len(colors)
    return Lists(start.cumsum(), np.array([c for _, each in listed for c in each], np.int32))


def new_classes(colors: Array, available: int, rng: Array) -> Classes:
    sizes = np.bincount(colors, minlength=available).astype(np.int64)
    return Classes(colors.astype(np.int32), sizes, rng.copy(), record(place=0, idle_rounds=0))


def new_scratch(vertices: int, available: int) -> Scratch:
    rest = (np.zeros(vertices + 1, np.int32) for _ in Scratch._fields[1:])
    return Scratch(np.zeros(available, np.int32), *rest)


@inlined
def may_take(lists: Lists, vertex: int, color: int) -> bool:
    first, end = lists.start[vertex], lists.start[vertex + 1]
    listed = first == end
    for place in range(first, end):
        listed |= lists.colors[place] == color
    return bool(listed)


@inlined
def _recolor(classes: Classes, vertex: int, color: int) -> None:
    classes.sizes[classes.colors[vertex]] -= 1
    classes.sizes[color] += 1
    classes.colors[vertex] = color


@kernel
def _move_vertex(
    graph: Adjacency, lists: Lists, classes: Classes, taken: Array, vertex: int
) -> int:
    """Move it to the smallest class that is open to it, if that is smaller. Returns the work.

    A move to a class that is smaller by just one gains nothing itself. It passes the surplus on
    along a chain of classes, until one of them can hand a vertex to a class that is short.
    """
    colors, sizes, count = classes.colors, classes.sizes, len(classes.sizes)
    first, end = graph.start[vertex], graph.start[vertex + 1]
    for place in range(first, end):
        taken[colors[graph.neighbors[place]]] = 1
    own_size = sizes[colors[vertex]]
    chosen, least, tied = -1, own_size - 1, 0
    color, tries = below(classes.rng, count), min(count, end - first + _CLASSES_A_VERTEX)
    for _ in range(tries):
        color = color + 1 if color + 1 < count else 0
        if sizes[color] <= least and not taken[color] and may_take(lists, vertex, color):
            tied = tied + 1 if sizes[color] == least else 1
            least = sizes[color]
            if wins_tie(classes.rng, tied):
                chosen = color
    for place in range(first, end):
        taken[colors[graph.neighbors[place]]] = 0
    if chosen >= 0:
        _recolor(classes, vertex, chosen)
        if least < own_size - 1:
            classes.status.idle_rounds = 0
    return int(2 * (end - first) + tries + 8)


@kernel
def _find_chains(
    graph: Adjacency, lists: Lists, colors: Array, scratch: Scratch, one: int, other: int
) -> int:
    """List the Kempe chains of two classes that given colors let swap. Returns their number."""
    seen, members = scratch.seen, scratch.members
    seen[:] = 0
    chains = end = 0
    for root in range(len(colors)):
        if seen[root] or (colors[root] != one and colors[root] != other):
            continue
        first = head = end
        members[end], seen[root] = root, 1
        end += 1
        surplus, free = 0, True
        while head < end:
            vertex = members[head]
            head += 1
            opposite = one + other - colors[vertex]
            surplus += 1 if opposite == other else -1
            free = free and may_take(lists, vertex, opposite)
            for place in range(graph.start[vertex], graph.start[vertex + 1]):
                neighbor = graph.neighbors[place]
                if colors[neighbor] == opposite and not seen[neighbor]:
                    members[end], seen[neighbor] = neighbor, 1
                    end += 1
        if free:
            scratch.surplus[chains], scratch.order[chains] = surplus, chains
            chains += 1
            scratch.chain_start[chains] = end
        else:
            end = first
    return chains


@kernel
def _reach_sums(scratch: Scratch, chains: int, total: int) -> int:
    """Mark the sums that sets of the chains' surpluses have. Returns the work."""
    supply, last_step, repeats = scratch.supply, scratch.last_step, scratch.repeats
    for amount in range(total + 1):
        supply[amount] = last_step[amount] = 0
    for chain in range(chains):
        supply[abs(scratch.surplus[chain])] += 1
    last_step[0], work = -1, 0
    for step in range(1, total + 1):
        if supply[step]:
            work += total
            for amount in range(step, total + 1):
                before = amount - step
                used = repeats[before] if last_step[before] == step else 0
                if not last_step[amount] and last_step[before] and used < supply[step]:
                    last_step[amount], repeats[amount] = step, used + 1
            supply[step] = 0
    return work


@kernel
def _share_out(classes: Classes, scratch: Scratch, chains: int, one: int, other: int) -> int:
    """Swap the set of chains that makes two classes most alike in size. Returns the work."""
    sizes, supply, last_step = classes.sizes, scratch.supply, scratch.last_step
    # The gap is `lowest` if every chain's larger side is in the other class.
    total, lowest, gap = 0, sizes[one] - sizes[other], abs(sizes[one] - sizes[other])
    for chain in range(chains):
        total += abs(scratch.surplus[chain])
        lowest -= 2 * max(0, scratch.surplus[chain])
    work = _reach_sums(scratch, chains, total)
    amount, least, tied = 0, gap, 0
    for each in range(total + 1):
        left = abs(lowest + 2 * each)
        if last_step[each] and left <= least:
            tied = tied + 1 if left == least else 1
            least = left
            if wins_tie(classes.rng, tied):
                amount = each
    if least < gap:
        classes.status.idle_rounds = 0
    while amount:
        supply[last_step[amount]] += 1
        amount -= last_step[amount]
    supply[0] = 0
    shuffle(classes.rng, scratch.order[:chains])
    for chain in scratch.order[:chains]:
        surplus = scratch.surplus[chain]
        wanted = supply[abs(surplus)] > 0
        supply[abs(surplus)] -= 1
        if wanted != (surplus > 0) if surplus else below(classes.rng, 2) == 0:
            for place in range(scratch.chain_start[chain], scratch.chain_start[chain + 1]):
                vertex = scratch.members[place]
                _recolor(classes, vertex, one + other - classes.colors[vertex])
    return work + 8 * chains


@inlined
def _extreme_class(classes: Classes, sign: int) -> int:
    """The largest for 1, the smallest for −1, and any for 0."""
    sizes, count = classes.sizes, len(classes.sizes)
    chosen = below(classes.rng, count)
    for color in range(count):
        if sign * sizes[color] > sign * sizes[chosen]:
            chosen = color
    return chosen


@kernel
def do_round(graph: Adjacency, lists: Lists, classes: Classes, scratch: Scratch, most: int) -> int:
    """Go on with a round over the vertices and then some pairs of classes. Returns the work."""
    status, vertices, count = classes.status, len(classes.colors), len(classes.sizes)
    work = 0
    while work < most:
        turn = status.place - vertices
        status.place += 1
        if turn < 0:
            work += _move_vertex(graph, lists, classes, scratch.taken, turn + vertices)
        elif turn < min(count, _PAIRS_A_ROUND):
            one = _extreme_class(classes, 1 - turn % 3)
            other = (one + 1 + below(classes.rng, count - 1)) % count
            chains = _find_chains(graph, lists, classes.colors, scratch, one, other)
            work += _share_out(classes, scratch, chains, one, other)
            work += 2 * vertices + 4 * len(graph.neighbors) // count
        else:
            status.place = 0
            status.idle_rounds += 1
            break
    return work
