"""Time as the solver counts it: whole minutes on one UTC axis, and days of the plan's zone."""

import datetime as dt
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from zoneinfo import ZoneInfo

HOUR = 60
DAY = 24 * HOUR
_EPOCH = dt.datetime(1970, 1, 1, tzinfo=dt.UTC)
_MINUTE = dt.timedelta(minutes=1)


@cache
def zone_names() -> frozenset[str]:
    return frozenset(files("tzdata").joinpath("zones").read_text().split())


@cache
def zone(name: str) -> ZoneInfo:
    """Read from the tzdata package, not the system, so that all machines judge a roster alike."""
    if name not in zone_names():
        raise KeyError(name)
    with files("tzdata").joinpath("zoneinfo", *name.split("/")).open("rb") as data:
        return ZoneInfo.from_file(data, key=name)


def to_minute(moment: dt.datetime) -> int:
    return (moment - _EPOCH) // _MINUTE


def to_datetime(minute: int) -> dt.datetime:
    """The moment in UTC."""
    return _EPOCH + minute * _MINUTE


def parse_hours(text: str) -> float:
    """Hours from `7.5` or `7:30`; ValueError for anything else."""
    if clock := re.fullmatch(r"(\d+):([0-5]\d)", text.strip()):
        return (int(clock[1]) * HOUR + int(clock[2])) / HOUR
    if re.fullmatch(r"\d+\.?\d*|\.\d+", text.strip()):
        return float(text)
    raise ValueError(text)


def format_hours(hours: float) -> str:
    """For reading: `12`, or `11:59` to the nearest minute."""
    whole, minutes = divmod(round(abs(hours) * HOUR), HOUR)
    return "-" * (hours < 0) + (f"{whole}:{minutes:02}" if minutes else str(whole))


@lru_cache(maxsize=65536)
def _wall_clock_minute(timezone: str, date: dt.date, minutes: int) -> int:
    return to_minute(dt.datetime.combine(date, dt.time(), zone(timezone)) + minutes * _MINUTE)


@lru_cache(maxsize=65536)
def _local_date(timezone: str, minute: int) -> dt.date:
    return to_datetime(minute).astimezone(zone(timezone)).date()


@dataclass(frozen=True)
class Calendar:
    """Numbers the days of a period from 0; history has negative days."""

    start: dt.date
    days: int
    timezone: str

    def date(self, day: int) -> dt.date:
        return self.start + dt.timedelta(days=day)

    def day(self, date: dt.date) -> int:
        return (date - self.start).days

    def holds(self, day: int) -> bool:
        return 0 <= day < self.days

    def minute(self, day: int, wall_minutes: int = 0) -> int:
        """When the wall clock shows that many minutes after the day's midnight.

        An hour that occurs twice is read as the first; a skipped one, as if the clock had not jumped.
        """
        return _wall_clock_minute(self.timezone, self.date(day), wall_minutes)

    def local(self, minute: int) -> dt.datetime:
        return to_datetime(minute).astimezone(zone(self.timezone))

    def day_at(self, minute: int) -> int:
        return self.day(_local_date(self.timezone, minute))

    def days_touched(self, start: int, end: int) -> range:
        """By the clock: what ends at midnight does not touch the next day."""
        return range(self.day_at(start), self.day_at(max(start, end - 1)) + 1)

    def time_of_day(self, minute: int) -> int:
        """Minutes after midnight on the wall clock."""
        moment = self.local(minute)
        return moment.hour * HOUR + moment.minute
