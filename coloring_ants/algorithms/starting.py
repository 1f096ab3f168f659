"""A search that starts from another algorithm's coloring, and must not take the credit for it."""

from coloring_ants.algorithms.base import Search


class Improving(Search):
    """A search whose cycle 0 may offer the coloring of the algorithm that `starts_from` names."""

    starts_from: str


def starting_method(search: Search) -> str | None:
    return search.starts_from if isinstance(search, Improving) else None
