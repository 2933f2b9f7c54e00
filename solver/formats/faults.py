"""Gathers every fault of one reading, and keeps quiet about those that only follow from another."""

from collections.abc import Callable, Iterable

from solver.errors import InputError, Problem
from solver.plan.findings import Finding, Place
from solver.text import Text

OnIgnored = Callable[[Problem], None]


class UnreadableError(ValueError):
    """Raised by code that knows the cause of a fault but not its file."""

    def __init__(self, cause: Text, row: int | None = None) -> None:
        super().__init__(cause)
        self.cause, self.row = cause, row


class Faults:
    """Reading goes on past a fault with a stand-in value, whose place is remembered as unread."""

    def __init__(self, on_ignored: OnIgnored | None = None) -> None:
        self._problems: list[Problem] = []
        self._unread: set[Place] = set()
        self._on_ignored = on_ignored

    def add(self, problem: Problem, *unread: Place) -> None:
        self._problems.append(problem)
        self.distrust(*unread)

    def distrust(self, *places: Place) -> None:
        self._unread.update(places)

    def ignore(self, problem: Problem) -> None:
        """Tell of input that was passed over but is no fault."""
        if self._on_ignored:
            self._on_ignored(problem)

    def add_findings(self, findings: Iterable[Finding], locate: Callable[[Finding], Problem]) -> None:
        for found in findings:
            if not any(map(self.is_unread, (found.place, *found.against))):
                self.add(locate(found))
                # An empty table or an impossible period makes everything that refers to it look wrong.
                if len(found.place) == 1:
                    self.distrust(found.place)

    def is_unread(self, place: Place) -> bool:
        return any(place[: length + 1] in self._unread for length in range(len(place)))

    def raise_any(self) -> None:
        if self._problems:
            problems = dict.fromkeys(self._problems)
            raise InputError(sorted(problems, key=lambda problem: (problem.file, problem.row or 0)))
