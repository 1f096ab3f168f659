"""Makes up the enrolments of a small school, whose students follow programs."""

from coloring_ants.graph.generators.declaration import seeded

# Everyone in a program takes its first two exams, and chooses among the others.
_PROGRAMS = (
    ("Calculus", "Physics", "Chemistry", "Algebra", "Astronomy", "Geology", "Statistics"),
    ("Biology", "Chemistry", "Anatomy", "Ecology", "Genetics", "Nutrition", "Psychology"),
    ("Coding", "Algebra", "Databases", "Logic", "Networks", "Robotics", "Calculus"),
    ("Economics", "Statistics", "Accounting", "Law", "Marketing", "Politics", "Geography"),
    ("History", "Literature", "Philosophy", "Latin", "Sociology", "Politics", "Poetry"),
    ("Drawing", "Art history", "Design", "Drama", "Film", "Music", "Sculpture"),
)
_LANGUAGES = ("French", "German", "Spanish")
_REQUIRED, _CHOSEN = 2, 2
_LANGUAGE_SHARE, _OUTSIDE_SHARE = 0.6, 0.15


def enrolments(students: int, seed: int) -> list[tuple[str, str]]:
    """Rows of a student and an exam. Some take a language, or an exam of another program."""
    rng, rows = seeded(seed), []
    for number in range(1, students + 1):
        own = _PROGRAMS[rng.randint(len(_PROGRAMS))]
        exams = [*own[:_REQUIRED], *rng.choice(own[_REQUIRED:], _CHOSEN, replace=False).tolist()]
        if rng.random_sample() < _LANGUAGE_SHARE:
            exams.append(_LANGUAGES[rng.randint(len(_LANGUAGES))])
        if rng.random_sample() < _OUTSIDE_SHARE:
            other = _PROGRAMS[rng.randint(len(_PROGRAMS))]
            exams.append(other[rng.randint(_REQUIRED, len(other))])
        rows += [(f"S{number:03}", exam) for exam in sorted(set(exams))]
    return rows
