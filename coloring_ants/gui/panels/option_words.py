"""The options as the window's forms name and read them. engine/options.py declares them."""

from typing import Any, NamedTuple

from coloring_ants.algorithms.parameters import spell
from coloring_ants.engine.options import READ_OPTIONS, RUN_OPTIONS
from coloring_ants.graph.goals import BALANCE, SPREAD
from coloring_ants.support.errors import InputError


class Words(NamedTuple):
    """What a form says about one option."""

    title: str
    meaning: str
    if_empty: str = ""  # completes "Leave it empty to"


WORDS = {
    "seed": Words(
        "Seed", "The same seed gives the same run, here and with --batch.", "have one drawn"
    ),
    "colors": Words(
        "Target colors",
        "Look for a coloring with at most this many colors, and stop there.",
        "have no target",
    ),
    "time_limit": Words(
        "Time limit, s",
        "The most seconds that a run searches. It replaces the algorithm's own stop rule.",
        "set no limit of your own",
    ),
    "max_cycles": Words(
        "Cycle limit",
        "The most cycles that a run makes. It replaces the algorithm's own stop rule.",
        "set no limit of your own",
    ),
    "reduce": Words(
        "Reduce", "First remove the vertices that need no color of their own, and color them last."
    ),
    "goal": Words(
        "Goal",
        "What to improve once the count is settled. In a timetable the colors are periods, "
        "as many as Target colors, and each student's exams are kept apart.",
    ),
    "format": Words("Format", "Read each graph as this format, such as dimacs, graphml or dot."),
    "sheet": Words("Sheet", "The sheet to read, if the graphs are workbooks."),
    "problem": Words(
        "Problem",
        "Type edges to color the edges, or distance-2 to keep neighbors of neighbors apart.",
    ),
    "fixed": Words("Given colors", "A table of names and the colors that they must keep."),
}
GOAL_TITLES = {"": "Fewest colors", SPREAD: "Timetable", BALANCE: "Even classes"}
# An option for reading that has no words here is called as it is declared.
WORDS = {
    name: Words(name.replace("_", " ").capitalize(), f"{option.help[0].upper()}{option.help[1:]}.")
    for name, option in READ_OPTIONS.items()
} | WORDS


def read_option(name: str, text: str, words: Words | None = None) -> Any:
    """The checked value of a field's text. A refusal calls the option as the form does."""
    option, words = (RUN_OPTIONS | READ_OPTIONS)[name], words or WORDS[name]
    if name == "goal":
        text = next((goal for goal, title in GOAL_TITLES.items() if title == text), text)
    value = text == spell(True) if option.metavar is None else option.parse(text) if text else None
    try:
        return option.checked(value, words.title.partition(",")[0])
    except InputError as error:
        if not words.if_empty:
            raise
        raise InputError(f"{error} Leave it empty to {words.if_empty}.") from None
