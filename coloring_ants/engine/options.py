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
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, get_args

from coloring_ants.algorithms.goals import STAGES
from coloring_ants.algorithms.parameters import spell
from coloring_ants.graph.file_reading import FileReading
from coloring_ants.support.cores import cores
from coloring_ants.support.errors import InputError
from coloring_ants.support.wording import spelled

if TYPE_CHECKING:
    from coloring_ants.goals.base import Goal

MAX_SEED = 2**63 - 1
MAX_CYCLES = 2**62
MAX_THREADS = 1024
_LIMIT, _NO_LIMIT = "It replaces the algorithm's own stop rule.", "set no limit of your own"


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


def _columns(value: object, called: str) -> str:
    """Python may give a column's number as a number."""
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return str(value)
    if isinstance(value, str) and value.strip():
        return value
    raise InputError(
        f"{called} must name columns, such as 'Course', '2', 'A+B' or '3-9', not {value!r}."
    )


def _goals() -> "Mapping[str | None, Goal]":
    from coloring_ants.goals import GOALS  # --help does not wait for NumPy

    return GOALS


def _goal(value: object, called: str) -> str:
    if isinstance(value, str) and value in _goals():
        return value
    raise InputError(f"{called} must be {spelled(filter(None, _goals()), 'or')}, not {value!r}.")


def _problem(value: object, called: str) -> str:
    from coloring_ants.graph.problems import checked_problem  # it loads NumPy too

    return checked_problem(value, called)


def _stages(value: object, called: str) -> str:
    words = value.split(",") if isinstance(value, str) else [""]
    cycles = [int(word) for word in words if word.isascii() and word.isdigit() and len(word) < 19]
    if len(cycles) == len(words) <= STAGES and cycles == sorted(cycles):
        return ",".join(map(str, cycles))
    raise InputError(f"{called} must be up to {STAGES} rising cycles such as 0,2,5, not {value!r}.")


class FormWords(NamedTuple):
    """What the window's forms say about an option. One without a title is not offered."""

    title: str
    meaning: str
    if_empty: str = ""  # completes "Leave it empty to"


@dataclass(frozen=True)
class Option:
    """The declaration of one option."""

    metavar: str | None  # None for a switch, which takes no value
    help: str
    words: FormWords
    check: Callable[[Any, str], Any]  # takes the value, and what to call the option in a refusal
    parse: Callable[[str], object] = number_in
    default: Callable[[], object] = lambda: None
    shared: bool = True  # whether all runs of an experiment must agree on it
    always_stored: bool = False  # a later option is left out while unset, so old files still match
    titles: Callable[[], Mapping[Any, str]] = dict  # of each value, if there are few
    stored_as: str = ""  # its key in stored files, where its name means something else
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

    def typed(self, text: str, words: FormWords | None = None) -> Any:
        """The checked value of a form's field. A refusal calls the option as the form does."""
        words = words or self.words
        value: object = text == spell(True)
        if self.metavar is not None:
            titled = {title: value for value, title in self.titles().items()}
            value = titled.get(text, self.parse(text) if text else None)
        try:
            return self.checked(value, words.title.partition(",")[0])
        except InputError as error:
            if not words.if_empty:
                raise
            raise InputError(f"{error} Leave it empty to {words.if_empty}.") from None


@dataclass(frozen=True)
class Options:
    """What a run needs to know besides its graph, algorithm and parameters."""

    seed: Annotated[
        int,
        Option(
            "S",
            "repeats a run that no time limit ends; without it, one is drawn and reported",
            FormWords(
                "Seed", "The same seed gives the same run, here and with --batch.", "have one drawn"
            ),
            partial(_whole, 0, MAX_SEED),
            default=lambda: secrets.randbelow(1_000_000),
            shared=False,
            always_stored=True,
        ),
    ]
    colors: Annotated[
        int | None,
        Option(
            "K",
            "look for at most K colors, and stop there",
            FormWords(
                "Target colors",
                "Look for a coloring with at most this many colors, and stop there.",
                "have no target",
            ),
            partial(_whole, 1, 1_000_000_000),
            always_stored=True,
        ),
    ]
    time_limit: Annotated[
        float | None,
        Option(
            "SECONDS",
            "replaces the algorithm's own stop rule",
            FormWords(
                "Time limit, s", f"The most seconds that a run searches. {_LIMIT}", _NO_LIMIT
            ),
            _seconds,
            always_stored=True,
        ),
    ]
    max_cycles: Annotated[
        int | None,
        Option(
            "N",
            "replaces the algorithm's own stop rule",
            FormWords("Cycle limit", f"The most cycles that a run makes. {_LIMIT}", _NO_LIMIT),
            partial(_whole, 0, MAX_CYCLES),
            always_stored=True,
        ),
    ]
    threads: Annotated[
        int,
        Option(
            "N",
            "threads within a run (default: the cores, shared among --jobs)",
            FormWords("", ""),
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
            FormWords(
                "Reduce",
                "First remove the vertices that need no color of their own, and color them last.",
            ),
            _switch,
            default=bool,
            always_stored=True,
        ),
    ] = False
    goal: Annotated[
        str | None,
        Option(
            "NAME",
            "once the count is settled, even out the classes (balance) or lower the cost (spread)",
            FormWords(
                "Goal",
                "What to improve once the count is settled. In a timetable the colors are periods, "
                "as many as Target colors, and each student's exams are kept apart.",
            ),
            _goal,
            str,
            titles=lambda: {name: goal.title for name, goal in _goals().items()},
        ),
    ] = None
    stages: Annotated[
        str | None,
        Option(
            "CYCLES",
            "with --goal and --max-cycles, the cycles at which the goal's stages begin; a command "
            "copied from the window has it",
            FormWords("", ""),
            _stages,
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

    @classmethod
    def among(cls, values: Mapping[str, object]) -> "Options":
        """Picks them out of a function's arguments."""
        return cls(**_checked(RUN_OPTIONS, values))

    @property
    def stored(self) -> dict[str, Any]:
        """As a saved run holds them."""
        values = {name: getattr(self, name) for name in RUN_OPTIONS if name != "threads"}
        return {name: it for name, it in values.items() if it or RUN_OPTIONS[name].always_stored}

    @property
    def shared(self) -> dict[str, Any]:
        """Those on which all runs of an experiment agree, as its plan and records store them."""
        return {name: value for name, value in self.stored.items() if RUN_OPTIONS[name].shared}

    @property
    def chosen_goal(self) -> "Goal":
        return _goals()[self.goal]

    @property
    def limited(self) -> bool:
        """Whether a limit replaces the algorithm's own stop rule."""
        return self.time_limit is not None or self.max_cycles is not None


@dataclass(frozen=True)
class ReadOptions:
    """How a graph is read from its source."""

    fixed: Annotated[
        str | None,
        Option(
            "FILE",
            "colors that must be kept: a table of names and colors",
            FormWords("Given colors", "A table of names and the colors that they must keep."),
            _text,
            str,
        ),
    ] = None
    format: Annotated[
        str | None,
        Option(
            "NAME",
            "read GRAPH as this format, such as dimacs, graphml or dot",
            FormWords("Format", "Read each graph as this format, such as dimacs, graphml or dot."),
            _text,
            str,
        ),
    ] = None
    sheet: Annotated[
        str | None,
        Option(
            "NAME",
            "the sheet of a workbook (default: the one that holds a graph)",
            FormWords("Sheet", "The sheet to read, if the graphs are workbooks."),
            _text,
            str,
        ),
    ] = None
    problem: Annotated[
        str | None,
        Option(
            "NAME",
            "color the edges (edges), or also keep apart vertices that share a neighbor "
            "(distance-2)",
            FormWords(
                "Problem",
                "Type edges to color the edges, or distance-2 to keep neighbors of neighbors "
                "apart.",
            ),
            _problem,
            str,
        ),
    ] = None
    vertices: Annotated[
        str | None,
        Option(
            "COLUMNS",
            "what gets a color in a table: a heading or a number from 1; A+B joins two columns "
            "into one name, and A,B or 3-9 lists several",
            FormWords(
                "Vertices",
                "The columns of a table that name what gets a color, as Course, A+B or 3-9.",
            ),
            _columns,
            str,
            stored_as="vertex_columns",
        ),
    ] = None
    groups: Annotated[
        str | None,
        Option(
            "COLUMNS",
            "what makes two vertices clash: rows with the same value in these columns",
            FormWords(
                "Groups", "The columns of a table whose value makes vertices clash, as Student."
            ),
            _columns,
            str,
            stored_as="group_columns",
        ),
    ] = None
    header: Annotated[
        int | None,
        Option(
            "ROW",
            "the row of a table's headings, from 1, or 0 if it has none (default: guessed)",
            FormWords("Headings", "The row of a table's headings, from 1, or 0 if it has none."),
            partial(_whole, 0, 9999),
        ),
    ] = None
    separator: Annotated[
        str | None,
        Option(
            "NAME",
            "what parts a table's cells, such as comma, tab or spaces (default: guessed)",
            FormWords("Separator", "What parts a table's cells, such as comma, tab or spaces."),
            _text,
            str,
        ),
    ] = None
    start: Annotated[
        str | None,
        Option(
            "FILE",
            "a coloring to begin from, which may be partial or have conflicts",
            FormWords(
                "Start from", "A coloring to begin from, which may be partial or have conflicts."
            ),
            _text,
            str,
        ),
    ] = None

    @property
    def for_reader(self) -> FileReading:
        """All but what is applied afterwards."""
        told = {name: getattr(self, name) for name in FILE_OPTIONS}
        return FileReading(**told, bipartite=self.problem is not None)

    @property
    def color_files(self) -> list[str]:
        """Those of the given colors and of the start."""
        return [file for file in (self.fixed, self.start) if file]

    def without_color_files(self) -> "ReadOptions":
        return replace(self, fixed=None, start=None)

    @property
    def given(self) -> list[str]:
        return [name for name in READ_OPTIONS if getattr(self, name) is not None]

    @classmethod
    def among(cls, values: Mapping[str, object]) -> "ReadOptions":
        """Picks them out of a command's or a function's arguments."""
        return cls(**_checked(READ_OPTIONS, values))

    @property
    def stored(self) -> dict[str, Any]:
        """As a plan, a saved run and the window's settings hold them."""
        return {each.stored_as or name: getattr(self, name) for name, each in READ_OPTIONS.items()}

    @classmethod
    def from_stored(cls, stored: Mapping[str, object]) -> "ReadOptions":
        """The inverse of `stored`. Other keys are passed over."""
        return cls.among(
            {name: stored.get(each.stored_as or name) for name, each in READ_OPTIONS.items()}
        )


def _declared(kind: type[Options | ReadOptions]) -> dict[str, Option]:
    return {each.name: replace(get_args(each.type)[1], name=each.name) for each in fields(kind)}


def _checked(declared: Mapping[str, Option], values: Mapping[str, object]) -> dict[str, Any]:
    return {name: option.checked(values.get(name)) for name, option in declared.items()}


RUN_OPTIONS = _declared(Options)
READ_OPTIONS = _declared(ReadOptions)
FILE_OPTIONS = [each.name for each in fields(FileReading) if each.name in READ_OPTIONS]
OPTIONS = RUN_OPTIONS | READ_OPTIONS
