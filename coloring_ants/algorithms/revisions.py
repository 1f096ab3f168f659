"""Which algorithms give other runs for a seed than they once did. Stored runs carry this number."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from coloring_ants.algorithms.parameters import Value

FIRST = 1  # also that of a stored run which names no revision


class Revision(NamedTuple):
    """A change to the runs that an algorithm gives with its defaults."""

    change: str
    # For the parameters that came with it, the values that give the earlier runs.
    before: Mapping[str, Value] = {}


_BNPP = Revision(
    "Taking a color away restarts the count toward a jolt, and the available colors may rise past "
    "the best number."
)

# Each algorithm's revisions after the first. Unlike the declarations, this loads no kernel.
REVISIONS: dict[str, tuple[Revision, ...]] = {
    "auto": (
        Revision("It searches for proofs as well, and ant-tabu has joined its methods."),
        Revision("Edge weighting, annealing and a search for symmetric colorings have joined it."),
    ),
    "bnpp": (_BNPP,),
    "bnpp-star": (_BNPP,),
    "vamosova": (Revision("The default of normalize is rescale, where it was clip."),),
    "evidence-ants": (
        Revision(
            "The defaults are evidence=all and update=grow, with one update for each ant. They "
            "were evidence=latest and update=keep.",
            {"updates": "once"},
        ),
    ),
    "kempe-annealing": (Revision("The cooling is fitted to the limit.", {"fit": False}),),
}


def revision(algorithm: str) -> int:
    return FIRST + len(REVISIONS.get(algorithm, ()))


def revision_field(algorithm: str) -> dict[str, int]:
    """What a record, a plan's setting or a saved run holds to name today's revision."""
    return {"revision": revision(algorithm)} if algorithm in REVISIONS else {}


def revision_in(stored: Mapping[str, Any]) -> int:
    number = stored.get("revision")
    return number if type(number) is int and number > FIRST else FIRST


def is_current(stored: Mapping[str, Any]) -> bool:
    return revision_in(stored) == revision(stored["algorithm"])


def implied_values(stored: Mapping[str, Any]) -> dict[str, Value]:
    """The values under which a stored run was made, for parameters that it did not yet have."""
    later = REVISIONS.get(stored["algorithm"], ())[revision_in(stored) - FIRST :]
    return {name: value for each in reversed(later) for name, value in each.before.items()}
