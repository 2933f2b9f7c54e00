"""What validation finds in a plan, placed by attribute so that a reader can trace it to a cell."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from solver.text import Text

# Attribute names and indexes, from the Plan down: ("people", 3, "skill").
Place = tuple[str | int, ...]

_LONGEST_QUOTE = 60
_LOOKALIKES = str.maketrans("lio", "110")
_EMPTY_ROLE = Text("(empty)", "（空白）")
_GUESS = Text("{cause}; did you mean {guess}?", "{cause}；是否應為{guess}？")


@dataclass(frozen=True)
class Finding:
    """`against` are the other places that the value was compared with."""

    place: Place
    cause: Text
    against: tuple[Place, ...] = ()


def spell_place(place: Place, first_index: int = 0) -> str:
    steps = (f"[{step + first_index}]" if isinstance(step, int) else f".{step}" for step in place)
    return "".join(steps).removeprefix(".")


def quote(value: object) -> Text:
    """A user's value for a message: on one line, cut short, and with what is invisible spelt out."""
    text = str(value)
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "…"
    text = "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)
    return Text(f'"{text}"', f"「{text}」")


def quote_roles(roles: Iterable[str]) -> Text:
    quoted = [quote(role) if role else _EMPTY_ROLE for role in roles]
    return Text(", ".join(role.en for role in quoted), "、".join(role.zh for role in quoted))


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` is most likely a slip for."""
    folded = {candidate.casefold(): candidate for candidate in sorted(known)}
    matches = get_close_matches(word.casefold()[:_LONGEST_QUOTE], folded, n=1, cutoff=0.74)
    return folded[matches[0]] if matches else None


def closest_name(name: str, known: Iterable[str]) -> str | None:
    """As `closest`, for ranks, bases and qualifications: A320 is no slip for A330, but A33O is."""
    digits, names = re.findall(r"\d", name), sorted(known)
    looks = name.casefold().translate(_LOOKALIKES)
    alike = (o for o in names if o.casefold().translate(_LOOKALIKES) == looks and re.search(r"\d", o + name))
    return closest(name, (o for o in names if re.findall(r"\d", o) == digits)) or next(alike, None)


def with_guess(cause: Text, guess: str | None) -> Text:
    return _GUESS.format(cause=cause, guess=quote(guess)) if guess else cause
