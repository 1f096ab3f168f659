"""CaDiCaL, run for a few milliseconds of counted work at a time."""

from collections.abc import Generator, Sequence
from typing import TypeVar

_Result = TypeVar("_Result")
# A long job. It yields the work of each of its short steps, in about nanoseconds.
Steps = Generator[int, None, _Result]

STEP_WORK = 8_000_000
_FEWEST_CONFLICTS = 8
_MOST_CONFLICTS = 2_000


class Solver:
    """The solver holds Python's lock while it runs, so only a budget can keep a call short."""

    def __init__(self) -> None:
        from pysat.solvers import Cadical195

        self._cadical = Cadical195()
        # Its guesses at a trivial model would be made again at every step. Simplifying and local
        # search ignore the budget, and took seconds at a time on large formulas.
        self._cadical.configure({"lucky": 0, "inprocessing": 0, "walk": 0})
        self._budget = _FEWEST_CONFLICTS
        self._propagations = 0
        self._assumed: Sequence[int] = ()
        self.variables = self.clauses = self.conflicts = 0

    def new_variables(self, count: int) -> range:
        self.variables += count
        return range(self.variables - count + 1, self.variables + 1)

    def add(self, clauses: list[list[int]]) -> int:
        """Returns the work."""
        add_clause = self._cadical.add_clause
        for clause in clauses:
            add_clause(clause)
        self.clauses += len(clauses)
        return 900 * len(clauses)

    def step(self, assumed: Sequence[int] = ()) -> tuple[bool | None, int]:
        """Whether the formula has a model, or None if that is still open; and the work."""
        import pysolvers

        self._cadical.conf_budget(self._budget)
        self._cadical.dec_budget(20 * self._budget + self.variables)
        self._assumed = assumed
        # On the main thread, `solve_limited` would take over Ctrl-C and jump out of the solver,
        # which leaves it broken. The last argument turns that off.
        answer = pysolvers.cadical195_solve_lim(self._cadical.cadical, assumed, 0)
        counts = self._cadical.accum_stats()
        conflicts = counts["conflicts"] - self.conflicts
        propagations = counts["propagations"] - self._propagations
        self.conflicts, self._propagations = counts["conflicts"], counts["propagations"]
        occurrences = self.clauses // max(1, self.variables)
        work = 30_000 + 15_000 * conflicts + (100 + 5 * occurrences) * propagations
        if answer == 0:
            fitting = min(self._budget * STEP_WORK // work, 2 * self._budget, _MOST_CONFLICTS)
            self._budget = max(_FEWEST_CONFLICTS, fitting)
        return None if answer == 0 else answer > 0, work

    def solve(self, patience: float, assumed: Sequence[int] = ()) -> Steps[bool | None]:
        """Steps until there is an answer, or their work has passed `patience`."""
        while True:
            answer, work = self.step(assumed)
            yield work
            patience -= work
            if answer is not None or patience <= 0:
                return answer

    def model(self) -> list[int]:
        """After a model was found: a literal for each variable, from the first."""
        import pysolvers

        return list(pysolvers.cadical195_model(self._cadical.cadical) or ())

    def core(self) -> list[int]:
        """After a refutation: the assumptions that it used."""
        import pysolvers

        return list(pysolvers.cadical195_core(self._cadical.cadical, self._assumed) or ())
