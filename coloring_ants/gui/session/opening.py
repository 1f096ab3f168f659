"""What the window opens on: a map on which a colony can be seen to learn."""

from coloring_ants.algorithms.parameters import Value

GRAPH = "island"
ALGORITHM = "dowsland-thompson"
# With no greedy force, no repair and no second tries, only the trail can help.
TEACHING_SETTINGS: dict[str, Value] = {"ants": 5, "beta": 0, "tabu_moves": 0, "attempts": 1}
TARGET = 3

# The gallery's exams fit into nine periods. With these, there is room to keep them apart.
EXAM_PERIODS = 14
