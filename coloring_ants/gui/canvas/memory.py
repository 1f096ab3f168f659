"""An algorithm's trail, scaled so that the strongest is 1 and cut down to what can be drawn."""

from functools import cached_property

import numpy as np

from coloring_ants.algorithms.evolutionary.merge.trail import MergeTrail
from coloring_ants.algorithms.visuals import Trail
from coloring_ants.support.arrays import Array

MOST_LINES = 1500
_MOST_PAIR_ROWS = 1500


class Memory:
    """A trail, with the scaled values and the lines that are drawn of it."""

    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        self.label = trail.label[:1].upper() + trail.label[1:]
        self.merging = isinstance(trail, MergeTrail)
        self._lines: tuple[float, Array, Array, int] | None = None

    @cached_property
    def strongest(self) -> float:
        values = self.trail.values
        if self.trail.shape != "pairs":
            return float(values.max(initial=0))
        return float(self._pairs.max(initial=0))

    @cached_property
    def blank(self) -> bool:
        """Whether nothing has been learned: there is no trail, or the same everywhere."""
        if self.strongest <= 0:
            return True
        if self.trail.shape == "cells":
            return bool(self.trail.values.min() == self.strongest)
        pairs = self.trail.shape == "pairs" and self._pairs.size > 1
        return pairs and not np.any((self._pairs > 0) & (self._pairs < self.strongest))

    @cached_property
    def halos(self) -> Array:
        """Each vertex's strength. Among colors, it is the favorite's lead over the usual one."""
        values = self.trail.values
        if self.trail.shape != "cells":
            return self.scaled(values)
        middle = (values.shape[1] - 1) // 2
        usual = np.partition(values, middle, axis=1)[:, middle] if values.shape[1] > 1 else 0
        leads = np.maximum(values.max(axis=1) - np.maximum(usual, 0), 0)
        halos: Array = leads / (leads.max() or 1)
        return halos

    def scaled(self, values: Array) -> Array:
        return np.clip(values / (self.strongest or 1), 0, 1)

    def lines(self, threshold: float) -> tuple[Array, Array, int]:
        """The ends and strengths of the strongest lines, and how many pass the threshold."""
        if self._lines is None or self._lines[0] != threshold:
            self._lines = threshold, *self._strongest_lines(threshold)
        return self._lines[1:]

    @property
    def _stride(self) -> int:
        return 1 + len(self.trail.values) // _MOST_PAIR_ROWS

    @cached_property
    def _pairs(self) -> Array:
        """Each pair once; on a large graph, among an even sample of the vertices."""
        return np.triu(self.trail.values[:: self._stride, :: self._stride], 1)

    def _strongest_lines(self, threshold: float) -> tuple[Array, Array, int]:
        links = self.trail.ends
        values = self._pairs.ravel() if links is None else self.trail.values
        passing = np.flatnonzero(values >= max(threshold, 1e-6) * self.strongest)
        if self.blank:
            passing = passing[:0]
        count = len(passing)
        if count > MOST_LINES:
            passing = passing[np.argpartition(values[passing], -MOST_LINES)[-MOST_LINES:]]
        if links is None:
            ends = np.column_stack(np.divmod(passing, len(self._pairs))) * self._stride
        else:
            ends = links[passing]
        return ends, self.scaled(values[passing]), count
