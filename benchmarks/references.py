"""Each plan's time limit and what is known about its best roster, from references.toml."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

DEFAULT_SECONDS = 60


@dataclass(frozen=True)
class Reference:
    seconds: float
    bound: dict[str, float]
    best_known: dict[str, float]


def scaled_name(name: str, scale: int) -> str:
    return name if scale == 1 else f"{name}-x{scale}"


def split_scale(name: str) -> tuple[str, int]:
    """The inverse of `scaled_name`."""
    match = re.fullmatch(r"(.+)-x([1-9][0-9]*)", name)
    return (match[1], int(match[2])) if match else (name, 1)


def reference_of(name: str) -> Reference:
    original, scale = split_scale(name)
    seconds = _references().get(original, {}).get("seconds", DEFAULT_SECONDS) * scale
    own = _references().get(name, {})
    return Reference(float(seconds), own.get("bound", {}), own.get("best_known", {}))


@cache
def _references() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
