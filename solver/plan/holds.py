"""Parts of a roster that must stay as they are, days off included."""

import datetime as dt
from dataclasses import dataclass


@dataclass(frozen=True)
class Hold:
    """One person's whole period, everyone's `date`, or with both, that person's day."""

    person: str = ""
    date: dt.date | None = None
