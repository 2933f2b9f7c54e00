"""The options of `solve` and `check`."""

import argparse
import locale
import os
import re
from collections.abc import Callable
from pathlib import Path

_LONGEST_SOLVE = 7 * 24 * 3600
_LARGEST_SEED = 2**31 - 1
_MOST_WORKERS = 256
_EXITS = "exit status: 0 done (open seats included), 1 the roster has violations, 2 bad input"


def parse_options(command: str, arguments: list[str]) -> argparse.Namespace:
    # Abbreviations would break in users' scripts whenever an option is added.
    parser = argparse.ArgumentParser(f"rosterweb {command}", epilog=_EXITS, allow_abbrev=False)
    add = parser.add_argument
    add("plan", metavar="PLAN", type=Path, help="a folder or a zip that holds plan.toml")
    if command == "solve":
        parser.description = "Build a roster. Ctrl-C stops early and keeps the best one so far."
        add("--out", metavar="ROSTER.csv", type=Path, required=True, help="where to write the roster")
        add(
            "--time-limit",
            metavar="S",
            type=_between(float, 0, _LONGEST_SOLVE),
            default=60.0,
            help="seconds, from the start of the process (default: 60)",
        )
        add("--seed", metavar="N", type=_between(int, 0, _LARGEST_SEED), default=0, help="varies the search")
        add(
            "--workers", metavar="N", type=_between(int, 1, _MOST_WORKERS), help="cores to use (default: all)"
        )
    else:
        parser.description = "Check a roster against a plan's rules, and work out its objectives."
        add("roster", metavar="ROSTER.csv", type=Path, help="the roster to check")
    add("--json", action="store_true", help="print the result as JSON, and nothing else on standard output")
    add(
        "--language",
        choices=("en", "zh-Hant"),
        default=_language_of_locale(),
        help="of results and errors (default: from the locale)",
    )
    return parser.parse_args(arguments)


def _between(kind: Callable[[str], float], low: int, high: int) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            if low <= (number := kind(text)) <= high:
                return number
        except ValueError:
            pass
        what = "a whole number" if kind is int else "a number"
        raise argparse.ArgumentTypeError(f"{text!r} is not {what} from {low} to {high}")

    return parse


def _language_of_locale() -> str:
    """The variables come first, as gettext reads them, because the locale need not be installed."""
    names = (os.environ.get(variable) for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
    return "zh-Hant" if re.match(r"zh[_-](TW|HK|MO|Hant)|Chinese \(Traditional\)", name, re.I) else "en"
