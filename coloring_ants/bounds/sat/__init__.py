"""Lower bounds from a SAT solver, and the shrinking of a proof's subgraph."""

from coloring_ants.bounds.sat.search import SatBound

__all__ = ["SatBound"]
