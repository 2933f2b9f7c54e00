"""The rosters that a solve passes through, kept on disk to be judged when the clock has stopped."""

import pickle
from bisect import bisect_left
from pathlib import Path

from solver import Plan, Progress, Roster, check

# Of full rosters found within this ratio of time, only the last is kept.
_RESOLUTION = 1.05
_FIRST_FILE = "first.pickle"


class Trail:
    """`best_at` is when the latest values were first reached, and `full` has each kept roster's time.

    `first` is the time of the very first roster, which is kept however many seats it leaves open.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._values: dict[str, float] | None = None
        self._waiting: Progress | None = None
        self._keep_after = 0.0
        self.best_at = 0.0
        self.first: float | None = None
        self.full: list[float] = []

    def note(self, progress: Progress) -> None:
        if progress.objectives != self._values:
            self._values, self.best_at = progress.objectives, progress.seconds
        if self.first is None:
            self.first = progress.seconds
            (self._folder / _FIRST_FILE).write_bytes(pickle.dumps(progress.roster))
        if progress.objectives["open_seats"]:
            return
        if progress.seconds > self._keep_after:
            self.flush()
            # The very first is always kept, as it is usually legal.
            self._keep_after = progress.seconds * _RESOLUTION if self.full else 0
        self._waiting = progress

    def flush(self) -> None:
        if self._waiting:
            _file(self._folder, len(self.full)).write_bytes(pickle.dumps(self._waiting.roster))
            self.full.append(self._waiting.seconds)
            self._waiting = None


def first_legal(plan: Plan, folder: Path, full: list[float]) -> float | None:
    """The time of the first kept roster that the checker finds legal and full."""

    def passes(index: int) -> bool:
        roster: Roster = pickle.loads(_file(folder, index).read_bytes())
        report = check(plan, roster)
        return report.legal and not report.objectives["open_seats"]

    # Legality and then open seats outrank all else, so every roster after one that passes does too.
    index = bisect_left(range(len(full)), True, key=passes)
    return full[index] if index < len(full) else None


def first_is_legal(plan: Plan, folder: Path) -> bool:
    return check(plan, pickle.loads((folder / _FIRST_FILE).read_bytes())).legal


def _file(folder: Path, index: int) -> Path:
    return folder / f"full-{index}.pickle"
