"""What a solve's threads share: the best roster, the bound and the clock."""

import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable

from solver.engines.arrays import Ints
from solver.engines.score import Score, rounded
from solver.plan.model import Roster


class Standings(ABC):
    """No roster scores lower than `bound`, compared as tuples. Every method is safe in any thread."""

    def __init__(self, deadline: float, first: tuple[Score, Ints]) -> None:
        self.deadline = deadline
        self.over = threading.Event()
        self._lock = threading.Lock()
        self.best = first
        self.bound: Score = (0.0,) * len(first[0])
        self._end_if_proven()

    @abstractmethod
    def roster(self, found: Ints) -> Roster: ...

    @abstractmethod
    def final_roster(self) -> Roster:
        """The best, made ready to hand over."""

    def floor(self, tier: int) -> float:
        """The least that an unsettled tier can be while the earlier ones are no worse; 0 if unknown."""
        return self.bound[tier] if tier == self.settled() else 0

    def is_short(self) -> bool:
        """Whether seats are open although the engines have had their first try."""
        return self.best[0][1] > 0

    def time_left(self) -> float:
        return 0 if self.over.is_set() else max(0, self.deadline - time.monotonic())

    def keep_if_best(self, score: Score, found: Ints) -> None:
        with self._lock:
            if score < self.best[0]:
                self.best = score, found
                self._end_if_proven()

    def raise_bound(self, leading: Score) -> None:
        """Record that no roster beats these values of the first tiers."""
        with self._lock:
            self.bound = max(self.bound, rounded([*leading, *[0.0] * (len(self.bound) - len(leading))]))
            self._end_if_proven()

    def settled(self) -> int:
        """How many tiers, from the first, the best roster is proven best in."""
        pairs = list(zip(self.best[0], self.bound, strict=True))
        return next((tier for tier, (best, bound) in enumerate(pairs) if best > bound + 2e-6), len(pairs))

    def _end_if_proven(self) -> None:
        if self.settled() == len(self.bound):
            self.over.set()


class Runner(ABC):
    """Runs engines on threads for as long as its `with` block lasts. An error in one ends them all."""

    def __init__(self, over: threading.Event) -> None:
        self._over = over
        self._threads: list[threading.Thread] = []
        self._errors: list[BaseException] = []

    @abstractmethod
    def _lead(self) -> None: ...

    def __enter__(self) -> None:
        self._start(self._lead)

    def __exit__(self, *_: object) -> None:
        self._over.set()
        give_up = time.monotonic() + 1
        for thread in self._threads:
            thread.join(max(0, give_up - time.monotonic()))
        if self._errors:
            raise self._errors[0]

    def _start(self, work: Callable[[], None]) -> None:
        def guarded() -> None:
            try:
                work()
            except BaseException as error:
                self._errors.append(error)
                self._over.set()

        # Not a daemon: one that comes out of CP-SAT while Python shuts down aborts the process.
        thread = threading.Thread(target=guarded, daemon=False)
        thread.start()
        self._threads.append(thread)
