"""The options of the commands that need no database."""

import datetime as dt
import locale
import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_LONGEST_SOLVE = 7 * 24 * 3600
_LARGEST_SEED = 2**31 - 1
_MOST_WORKERS = 256
_YEARS = range(1900, 3000)
_EXITS = "exit status: 0 done (open seats included), 1 the roster has violations, 2 bad input"


def parse_options(command: str, arguments: list[str]) -> Namespace:
    # Abbreviations would break in users' scripts whenever an option is added.
    parser = ArgumentParser(f"rosterweb {command}", allow_abbrev=False)
    commands = {"solve": _solve, "check": _check, "repair": _repair, "advise": _advise, "prepare": _prepare}
    commands[command](parser)
    parser.add_argument(
        "--language",
        choices=("en", "zh-Hant"),
        default=_language_of_locale(),
        help="of results and errors (default: from the locale)",
    )
    return parser.parse_args(arguments)


def _solve(parser: ArgumentParser) -> None:
    parser.description = "Build a roster. Ctrl-C stops early and keeps the best one so far."
    _on_a_plan(parser)
    parser.epilog = f"{_EXITS}, 130 stopped before there was a roster to write"
    parser.add_argument(
        "--out", metavar="ROSTER.csv", type=Path, required=True, help="where to write the roster"
    )
    parser.add_argument(
        "--start", metavar="ROSTER.csv", type=Path, help="begin from as much of this roster as is legal"
    )
    _searching(parser)


def _repair(parser: ArgumentParser) -> None:
    parser.description = (
        "Make a roster legal and full again in PLAN, the data as it now is, disturbing the fewest people."
    )
    _on_a_plan(parser)
    add = parser.add_argument
    add("roster", metavar="ROSTER.csv", type=Path, help="the roster as it was")
    add(
        "--from",
        dest="since",
        metavar="DATE",
        type=_date_or_moment,
        required=True,
        help="change nothing that began before this day, or a moment such as 2027-03-05T14:30",
    )
    add("--out", metavar="NEW.csv", type=Path, required=True, help="where to write the repaired roster")
    add("--use-up-standby", action="store_true", help="leave a standby shift's seat open to call its holder")
    _timed(parser)


def _date_or_moment(text: str) -> dt.date:
    for parse in (dt.date.fromisoformat, dt.datetime.fromisoformat):
        with suppress(ValueError):
            if (parsed := parse(text)).year in _YEARS:
                return parsed
    raise ArgumentTypeError(
        f"{text!r} is not a date such as 2027-03-05, or a moment such as 2027-03-05T14:30"
    )


def _advise(parser: ArgumentParser) -> None:
    parser.description = (
        "Find what would fill a roster's open seats, by solving with more people or a rule eased."
    )
    _on_a_plan(parser)
    parser.epilog = "exit status: 0 done, 2 bad input"
    parser.add_argument("roster", metavar="ROSTER.csv", type=Path, help="the roster that has open seats")
    _searching(parser)


def _timed(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        metavar="S",
        type=_between(float, 0, _LONGEST_SOLVE),
        default=60.0,
        help="seconds, from the start of the process (default: 60)",
    )


def _searching(parser: ArgumentParser) -> None:
    _timed(parser)
    add = parser.add_argument
    add("--seed", metavar="N", type=_between(int, 0, _LARGEST_SEED), default=0, help="varies the search")
    add("--workers", metavar="N", type=_between(int, 1, _MOST_WORKERS), help="cores to use (default: all)")


def _check(parser: ArgumentParser) -> None:
    parser.description = "Check a roster against a plan's rules, and work out its objectives."
    _on_a_plan(parser)
    parser.add_argument("roster", metavar="ROSTER.csv", type=Path, help="the roster to check")


def _prepare(parser: ArgumentParser) -> None:
    parser.description = "Compile the solver's search code into its cache, so that no solve waits for it."


def _on_a_plan(parser: ArgumentParser) -> None:
    parser.epilog = _EXITS
    parser.add_argument("plan", metavar="PLAN", type=Path, help="a folder or a zip that holds plan.toml")
    parser.add_argument("--json", action="store_true", help="print only JSON on standard output")


def _between(kind: Callable[[str], float], low: int, high: int) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            if low <= (number := kind(text)) <= high:
                return number
        except ValueError:
            pass
        what = "a whole number" if kind is int else "a number"
        raise ArgumentTypeError(f"{text!r} is not {what} from {low} to {high}")

    return parse


def _language_of_locale() -> str:
    """The variables come first, as gettext reads them, because the locale need not be installed."""
    names = (os.environ.get(variable) for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
    return "zh-Hant" if re.match(r"zh[_-](TW|HK|MO|Hant)|Chinese \(Traditional\)", name, re.I) else "en"
