"""Numbers for a person to read."""

from solver.plan.time import HOUR, format_hours
from solver.text import Text

_HOURS = Text("{value} h", "{value} 小時")


def figure(value: float) -> str:
    return f"{round(value, 2) + 0:,.2f}".rstrip("0").rstrip(".")


def amount(value: float, unit: str, currency: str = "") -> Text:
    if unit == "hours":
        return _HOURS.format(value=format_hours(round(value * HOUR) / HOUR))
    shown = f"{figure(value)} {currency if unit == 'money' else ''}".rstrip()
    return Text(shown, shown)
