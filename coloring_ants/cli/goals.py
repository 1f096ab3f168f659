"""What a coloring reached of its goal, in the user's terms."""

from collections.abc import Iterator

from coloring_ants.cli.terminal import plain
from coloring_ants.graph.goals import BALANCE, class_sizes, spelled_value, timetable_facts
from coloring_ants.graph.model import Graph, Groups
from coloring_ants.graph.problems.wording import terms
from coloring_ants.support.arrays import Array
from coloring_ants.support.wording import counted


def goal_lines(name: str, graph: Graph, colors: Array, asked: int | None) -> Iterator[str]:
    """For a legal coloring. `asked` is the value of `--colors`."""
    if name == BALANCE:
        yield f"Goal       balance: {_evenness(graph, colors)}"
        return
    facts, words = timetable_facts(graph, colors, asked), _words(graph)
    cost = f"Goal       spread: cost {spelled_value(facts.cost)}"
    if words and facts.students:
        cost += f", or {facts.cost / facts.students:,.3f} for each {plain(words.group_word)}"
    yield cost
    if facts.sizes:
        sizes = f"{_span(min(facts.sizes), max(facts.sizes))} {members(graph, max(facts.sizes))}"
        yield f"Timetable  {counted(len(facts.sizes), 'period')}, with {sizes} in each"
    if words and facts.students:
        among = counted(facts.students, plain(words.group_word), _plural(words.group_word))
        verb = "has" if facts.in_a_row == 1 else "have"
        yield f"In a row   {facts.in_a_row:,} of {among} {verb} two {members(graph)} in a row"
    else:
        pairs = counted(facts.in_a_row, "clashing pair is", "clashing pairs are")
        yield f"In a row   {pairs} in successive periods"


def members(graph: Graph, count: int = 2) -> str:
    """The word for this many of what is colored."""
    if words := _words(graph):
        return plain(words.member_word) if count == 1 else _plural(words.member_word)
    return terms(graph).one if count == 1 else terms(graph).many


def _words(graph: Graph) -> Groups | None:
    return None if graph.problem else graph.groups


def _evenness(graph: Graph, colors: Array) -> str:
    sizes = class_sizes(colors).tolist()
    if not sizes:
        return "there are no classes"
    gap = max(sizes) - min(sizes)
    classes = counted(len(sizes), "class", "classes")
    reached = f"{classes} of {_span(min(sizes), max(sizes))} {members(graph, max(sizes))}"
    if gap <= 1:
        return f"{reached}; the sizes differ by {gap}, which is as even as can be"
    return f"{reached}; the sizes differ by {gap:,}, and at most 1 was not reached"


def _span(low: int, high: int) -> str:
    return f"{low:,}" if low == high else f"{low:,} {'or' if high == low + 1 else 'to'} {high:,}"


def _plural(word: str) -> str:
    word = plain(word)
    if word.endswith("y") and word[-2:-1] not in "aeiou":
        return f"{word[:-1]}ies"
    return word + ("es" if word.endswith(("s", "x", "ch", "sh")) else "s")
