"""Which engines run, in what order, and on which thread."""

import threading
import time
from collections.abc import Callable

from solver.engines.race import Race


class Portfolio:
    """Runs the engines for as long as its `with` block lasts."""

    def __init__(self, race: Race, seed: int, workers: int) -> None:
        self._race = race
        self._seed = seed
        self._workers = workers
        self._threads: list[threading.Thread] = []
        self._errors: list[BaseException] = []

    def __enter__(self) -> None:
        self._start(self._lead)

    def __exit__(self, *_: object) -> None:
        self._race.over.set()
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
                self._race.over.set()

        thread = threading.Thread(target=guarded, daemon=True)
        thread.start()
        self._threads.append(thread)

    def _lead(self) -> None:
        from solver.engines.exact import run_exact

        run_exact(self._race, self._race.time_left(), self._seed, self._workers)


def compile_kernels() -> None:
    pass
