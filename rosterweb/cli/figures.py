"""Numbers for a person to read."""

from solver.plan.time import HOUR, format_hours
from solver.text import Text

_HOURS = Text("{value} h", "{value} 小時")


def figure(value: float) -> str:
    return f"{round(value, 2) + 0:,.2f}".rstrip("0").rstrip(".")


def percentage(gap: float) -> str:
    """Rounded as in the benchmarks' tables and the browser, though never down to nothing."""
    percent = max(100 * gap, 0.01)
    return f"{percent:.{1 if percent >= 1 else 2}f}"


def amount(value: float, unit: str, currency: str = "") -> Text:
    if unit == "hours":
        return _HOURS.format(value=format_hours(round(value * HOUR) / HOUR))
    shown = f"{figure(value)} {currency if unit == 'money' else ''}".rstrip()
    return Text(shown, shown)
