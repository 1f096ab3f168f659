"""Lower bounds from a SAT solver, and the shrinking of a proof's subgraph."""

from coloring_ants.bounds.sat.search import SatBound
from coloring_ants.bounds.sat.shrinking import shrink

__all__ = ["SatBound", "shrink"]
