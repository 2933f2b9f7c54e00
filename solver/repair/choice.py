"""Options for some people, taken together."""

from typing import NamedTuple

from solver.repair.ledger import Slot
from solver.repair.options import Option


class Score(NamedTuple):
    """Lower is better, in this order.

    `displaced` are those of the `open` seats that the disruption had left alone. `short` counts people
    missing from seats that have an `under_cost`.
    """

    faults: int
    unpinned: int
    open: int
    disturbed: int
    displaced: int
    called: int
    short: int


class Choice(NamedTuple):
    options: tuple[Option, ...]
    score: Score
    vacant: tuple[Slot, ...]
