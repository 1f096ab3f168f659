"""The words in which reports speak of the user's problem."""

from typing import NamedTuple

from coloring_ants.graph.model import Graph
from coloring_ants.graph.problems.kinds import (
    DISTANCE_2,
    EDGES,
    colors_edges,
    hub,
    problem_name,
    users_graph,
)
from coloring_ants.support.wording import counted


class Terms(NamedTuple):
    """What is colored, and what makes two of those clash."""

    one: str
    many: str
    clash: str  # follows "two vertices"
    rule: str  # what the verifier found
    task: str

    def counted(self, things: int) -> str:
        return counted(things, self.one, self.many)


_TERMS = {
    None: Terms(
        "vertex",
        "vertices",
        "are joined",
        "no edge joins two vertices of one color",
        "color the vertices, so that neighbors differ",
    ),
    EDGES: Terms(
        "edge",
        "edges",
        "meet",
        "no two edges of one color meet at a vertex",
        "color the edges, so that those at one vertex differ",
    ),
    DISTANCE_2: Terms(
        "vertex",
        "vertices",
        "are within two steps",
        "no two vertices of one color are joined or share a neighbor",
        "color the vertices, so that those within two steps differ",
    ),
}


def terms(graph: Graph) -> Terms:
    return _TERMS[problem_name(graph)]


def clashing(graph: Graph, conflicts: int) -> str:
    """What a count of conflicts counts: "3 edges", or "3 pairs of edges"."""
    if graph.problem is None:
        return counted(conflicts, "edge")
    return f"{counted(conflicts, 'pair')} of {terms(graph).many}"


def degree_reason(graph: Graph, bound: int) -> str:
    """Why `bound` colors are needed, if the largest degree says so."""
    original = users_graph(graph)
    degree = original.max_degree
    if graph.problem is None or not degree or bound != degree + (not colors_edges(graph)):
        return ""
    name = f"vertex {original.labels[hub(graph)]}"
    if colors_edges(graph):
        return f"{name} has {counted(degree, 'edge')} (the largest degree, Δ)"
    return f"{name} and its {counted(degree, 'neighbor')} must all differ"
