"""The demo's time zone, and the ways in which its tables give times."""

import datetime as dt

TIMEZONE = "Asia/Taipei"


def minutes(time: str) -> int:
    """Of a time such as "7:15", or "00:30+1" on the next day."""
    clock, _, days = time.partition("+")
    hour, minute = clock.split(":")
    return (int(days or 0) * 24 + int(hour)) * 60 + int(minute)


def days_from(first: dt.date, count: int) -> list[dt.date]:
    return [first + dt.timedelta(day) for day in range(count)]
