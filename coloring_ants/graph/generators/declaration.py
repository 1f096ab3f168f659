"""How a generator and its parameters are declared. Specs and dialogs are made from this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from coloring_ants.graph.limits import check_size
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError, suggestion


@dataclass(frozen=True)
class Setting:
    """One parameter of a generator, with its range and default."""

    name: str
    meaning: str
    kind: type[int] | type[float]
    low: float
    high: float
    default: float

    @property
    def range_text(self) -> str:
        number = "a whole number" if self.kind is int else "a number"
        return f"{number} from {self.low:,.15g} to {self.high:,.15g}"

    def checked(self, where: str, raw: object) -> float:
        try:
            number = float(str(raw))
        except ValueError:
            number = np.nan
        if not self.low <= number <= self.high or self.kind(number) != number:
            raise InputError(f"{where}: '{self.name}' must be {self.range_text}, not '{raw}'.")
        return self.kind(number)


SEED = Setting("seed", "The same seed gives the same graph.", int, 0, 2**31 - 1, 1)


@dataclass(frozen=True)
class Generator:
    """A family of graphs, and how to build one from its parameters."""

    name: str
    title: str
    description: str
    parameters: tuple[Setting, ...]
    build: Callable[..., Graph]  # takes the graph's name, then each parameter by keyword
    # The vertices and the expected edges, from the same arguments, without building anything.
    size: Callable[..., tuple[int, float]]

    def make(self, raw: Mapping[str, object]) -> Graph:
        """The graph, named by its full spec. Parameters that are not given take their defaults."""
        spec, values = self.resolve(raw)
        vertices, edges = self.size(spec, **values)
        check_size(spec, vertices, round(edges))
        return replace(self.build(spec, **values), description=self.description)

    def resolve(self, raw: Mapping[str, object]) -> tuple[str, dict[str, float]]:
        """The full spec, and every parameter's checked value."""
        known = [each.name for each in self.parameters]
        for name in raw:
            if name not in known:
                advice = suggestion(name, known)
                raise InputError(f"{self.name}: there is no parameter '{name}'; {advice}")
        values = {
            each.name: each.checked(self.name, raw.get(each.name, each.default))
            for each in self.parameters
        }
        spelled = (f"{name}={str(value).removesuffix('.0')}" for name, value in values.items())
        return f"{self.name}:{','.join(spelled)}".removesuffix(":"), values


def seeded(seed: int) -> np.random.RandomState:
    """numpy promises never to change this generator's numbers, so a spec keeps its graph."""
    return np.random.RandomState(seed)
