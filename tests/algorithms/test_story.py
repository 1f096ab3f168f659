"""An event's sentence says what each of its facts is."""

from coloring_ants.algorithms.story import Story


def test_facts_are_found_and_told_by_their_kind():
    story = Story("recolor a vertex  #move")
    moved = story.event(
        "move", "Ant {0:nth} gave {1:vertex} color {3:color} of {2:#color}; {3:color} was free."
    )
    event = story.events[moved]
    assert (event.facts_of("vertex"), event.facts_of("color")) == ([1], [3])
    assert story.say(moved, [0, 1, 5, 2], "ab") == "Ant 1 gave b color 3 of 5 colors; 3 was free."
