"""The options of a run and of reading its graph, each declared once.

A field's `Option` gives its flag, help, check and spelling to the command line, the window, an
experiment's plan and every copied command. To add an option, add a field.
"""

import math
import numbers
import secrets
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Annotated, Any, get_args

from coloring_ants.graph.goals import GOALS
from coloring_ants.graph.problems.derived import checked_problem
from coloring_ants.support.cores import cores
from coloring_ants.support.errors import InputError

MAX_SEED = 2**63 - 1
MAX_CYCLES = 2**62
MAX_THREADS = 1024


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def number_in(text: str) -> int | float | str:
    """Other text passes through, to be refused by the check that knows the range."""
    with suppress(ValueError):
        return int(text)
    with suppress(ValueError):
        number = float(text)
        # 1e3 is a whole number, but a float that is too large would stand for another one.
        return int(number) if number.is_integer() and abs(number) <= 2**53 else number
    return text


def _whole(low: int, high: int, value: Any, called: str) -> int:
    whole = isinstance(value, numbers.Integral) or (isinstance(value, float) and value.is_integer())
    if whole and not isinstance(value, bool) and low <= (number := int(value)) <= high:
        return number
    raise InputError(f"{called} must be a whole number from {low} to {high:,}, not {value!r}.")


def _seconds(value: Any, called: str) -> float:
    number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    with suppress(OverflowError):
        if number and 0 <= (seconds := float(value)) < math.inf:
            return seconds
    raise InputError(f"{called} must be a number of seconds from 0 up, not {value!r}.")


def _switch(value: object, called: str) -> bool:
    if isinstance(value, bool):
        return value
    raise InputError(f"{called} must be true or false, not {value!r}.")


def _text(value: object, called: str) -> str:
    if isinstance(value, str):
        return value
    raise InputError(f"{called} must be text, not {value!r}.")


def _goal(value: object, called: str) -> str:
    if isinstance(value, str) and value in GOALS:
        return value
    raise InputError(f"{called} must be {' or '.join(GOALS)}, not {value!r}.")


@dataclass(frozen=True)
class Option:
    """The declaration of one option."""

    metavar: str | None  # None for a switch, which takes no value
    help: str
    check: Callable[[Any, str], Any]  # takes the value, and what to call the option in a refusal
    parse: Callable[[str], object] = number_in
    default: Callable[[], object] = lambda: None
    shared: bool = True  # whether all runs of an experiment must agree on it
    name: str = ""  # filled in from the field

    @property
    def flag(self) -> str:
        return flag_of(self.name)

    @property
    def is_file(self) -> bool:
        return self.metavar == "FILE"

    def checked(self, value: object, called: str = "") -> Any:
        """None stands for the default."""
        return self.default() if value is None else self.check(value, called or f"'{self.name}'")


@dataclass(frozen=True)
class Options:
    """What a run needs to know besides its graph, algorithm and parameters."""

    seed: Annotated[
        int,
        Option(
            "S",
            "repeats a run that no time limit ends; without it, one is drawn and reported",
            partial(_whole, 0, MAX_SEED),
            default=lambda: secrets.randbelow(1_000_000),
            shared=False,
        ),
    ]
    colors: Annotated[
        int | None,
        Option("K", "look for at most K colors, and stop there", partial(_whole, 1, 1_000_000_000)),
    ]
    time_limit: Annotated[
        float | None, Option("SECONDS", "replaces the algorithm's own stop rule", _seconds)
    ]
    max_cycles: Annotated[
        int | None,
        Option("N", "replaces the algorithm's own stop rule", partial(_whole, 0, MAX_CYCLES)),
    ]
    threads: Annotated[
        int,
        Option(
            "N",
            "threads within a run (default: the cores, shared among --jobs)",
            partial(_whole, 1, MAX_THREADS),
            default=cores,
            shared=False,
        ),
    ]
    reduce: Annotated[
        bool,
        Option(
            None,
            "first remove the vertices that need no color of their own, and color them last",
            _switch,
            default=bool,
        ),
    ] = False
    goal: Annotated[
        str | None,
        Option(
            "NAME",
            "once the count is settled, even the classes out (balance) or keep exams apart "
            "(spread)",
            _goal,
            str,
        ),
    ] = None

    @classmethod
    def checked(cls, *in_order: object, **by_name: object) -> "Options":
        """Takes the fields as the constructor does. One that is missing or None has its default."""
        values = dict(zip(RUN_OPTIONS, in_order, strict=False), **by_name)
        if len(values.keys() & RUN_OPTIONS) < len(in_order) + len(by_name):
            raise TypeError(f"The options are {', '.join(RUN_OPTIONS)}, each at most once.")
        return cls(**_checked(RUN_OPTIONS, values))

    @classmethod
    def from_shared(cls, stored: Mapping[str, object], seed: int) -> "Options":
        """The inverse of `shared`. Names that this version does not know are passed over."""
        names = (name for name, option in RUN_OPTIONS.items() if option.shared)
        return cls.checked(seed, **{name: stored.get(name) for name in names})

    @property
    def shared(self) -> dict[str, Any]:
        """Those on which all runs of an experiment agree, as its plan and records store them."""
        # Without a goal, a record stays as it was before there were any.
        names = (name for name, option in RUN_OPTIONS.items() if option.shared)
        return {name: getattr(self, name) for name in names if name != "goal" or self.goal}

    @property
    def limited(self) -> bool:
        """Whether a limit replaces the algorithm's own stop rule."""
        return self.time_limit is not None or self.max_cycles is not None


@dataclass(frozen=True)
class ReadOptions:
    """How a graph is read from its source."""

    fixed: Annotated[
        str | None,
        Option("FILE", "colors that must be kept: a table of names and colors", _text, str),
    ] = None
    format: Annotated[
        str | None,
        Option("NAME", "read GRAPH as this format, such as dimacs, graphml or dot", _text, str),
    ] = None
    sheet: Annotated[
        str | None,
        Option("NAME", "the sheet of a workbook (default: the one that holds a graph)", _text, str),
    ] = None
    problem: Annotated[
        str | None,
        Option(
            "NAME",
            "color the edges (edges), or also keep apart vertices that share a neighbor "
            "(distance-2)",
            checked_problem,
            str,
        ),
    ] = None

    @property
    def for_reader(self) -> dict[str, Any]:
        """The keywords of `read_graph` and `load_graph`: all but what is applied afterwards."""
        return {
            name: getattr(self, name) for name in READ_OPTIONS if name not in ("fixed", "problem")
        }

    @classmethod
    def among(cls, values: Mapping[str, object]) -> "ReadOptions":
        """Picks them out of parsed arguments, or out of a graph's entry in a plan."""
        return cls(**_checked(READ_OPTIONS, values))


def _declared(kind: type[Options | ReadOptions]) -> dict[str, Option]:
    return {each.name: replace(get_args(each.type)[1], name=each.name) for each in fields(kind)}


def _checked(declared: Mapping[str, Option], values: Mapping[str, object]) -> dict[str, Any]:
    return {name: option.checked(values.get(name)) for name, option in declared.items()}


RUN_OPTIONS = _declared(Options)
READ_OPTIONS = _declared(ReadOptions)
