"""Parameters: declared once, then shown, parsed and checked from the declaration."""

import math
import numbers
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from coloring_ants.support.errors import InputError

Value: TypeAlias = bool | int | float | str

PUBLISHED = "published"
CHOSEN_HERE = "chosen here"

_SWITCH_WORDS = dict.fromkeys(("on", "true", "yes", "1"), True) | dict.fromkeys(
    ("off", "false", "no", "0"), False
)


@dataclass(frozen=True)
class Formula:
    """A default computed from n and from the parameters declared before this one."""

    text: str
    compute: Callable[[int, Mapping[str, Any]], float]


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """One parameter of an algorithm: its meaning, its default and the values that it may take."""

    name: str
    title: str
    meaning: str
    kind: type  # int, float, bool, or str with `choices`
    default: Value | Formula
    source: str  # PUBLISHED, CHOSEN_HERE, or "from ..." naming the literature
    symbol: str = ""  # the paper's
    low: float = 0
    high: float = 1_000_000_000
    choices: tuple[str, ...] = ()
    restart: bool = False  # it shapes the start or the state, so it cannot change during a run

    @property
    def default_text(self) -> str:
        return self.default.text if isinstance(self.default, Formula) else spell(self.default)

    @property
    def range_text(self) -> str:
        if self.kind is bool:
            return "on or off"
        if self.kind is str:
            return " or ".join(self.choices) or "any text"
        number = "a whole number" if self.kind is int else "a number"
        return f"{number} from {self.low:,.15g} to {self.high:,.15g}"

    def default_for(self, vertices: int, earlier: Mapping[str, Value]) -> Value:
        if not isinstance(self.default, Formula):
            return self.kind(self.default)
        return self.kind(min(max(self.default.compute(vertices, earlier), self.low), self.high))

    def checked(self, raw: object) -> Value:
        """The value as this parameter's kind, from text or a Python value."""
        value = self._converted(raw)
        if value is None:
            raise InputError(f"Parameter '{self.name}' must be {self.range_text}, not '{raw}'.")
        return value

    def as_number(self, value: Value) -> float:
        """The value for compiled code, where a choice is its index."""
        if isinstance(value, str):
            return self.choices.index(value) if self.choices else 0
        return float(value) if self.kind is float else int(value)

    def _converted(self, raw: object) -> Value | None:
        word = str(raw).strip().lower()
        if self.kind is bool:
            return _SWITCH_WORDS.get(word)
        if self.kind is str:
            return str(raw) if not self.choices else word if word in self.choices else None
        if isinstance(raw, bool) or not isinstance(raw, str | numbers.Real):
            return None
        try:
            number = float(raw)
        except (ValueError, OverflowError):
            return None
        if not (math.isfinite(number) and self.low <= number <= self.high):
            return None
        return self.kind(number) if self.kind is float or number.is_integer() else None


def spell(value: Value) -> str:
    """A value as `--set` takes it."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
