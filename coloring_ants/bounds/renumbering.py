"""Carries a proof from a subgraph over to the graph that holds it."""

from dataclasses import replace

from coloring_ants.bounds.proof import Proof, ProofKind
from coloring_ants.support.arrays import Array


def renumbered(proof: Proof, numbers: Array) -> Proof:
    """`numbers` has each vertex's new number, and keeps the order of the proof's vertices."""
    if proof.kind == ProofKind.INDEPENDENCE:  # its certificate is a count
        return replace(proof, vertices=numbers[proof.vertices])
    certificate = tuple(numbers[part] for part in proof.certificate)
    return replace(proof, vertices=numbers[proof.vertices], certificate=certificate)
