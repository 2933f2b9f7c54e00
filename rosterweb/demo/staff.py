"""Fictional people: their leave and wishes in a period, and how work is shared among them."""

import datetime as dt
import math
from collections.abc import Sequence
from itertools import product
from random import Random

from solver.plan.model import Absence, Person, Request

_FAMILY_NAMES = (
    "Chen Lin Huang Chang Lee Wang Wu Liu Tsai Yang Hsu Cheng Hsieh Kuo Hung Tseng Chiu Liao Lai Chou"
)
_GIVEN_NAMES = (
    "Chia-hao Chih-ming Chun-chieh Chien-hung Kuan-yu Po-han Cheng-en Tsung-han Yen-ting Wei-lun "
    "Shu-fen Mei-ling Ya-ting Yi-chun Hsin-yi Pei-shan Shih-han Chia-ying Yu-hsuan Hui-wen"
)


def names(count: int, random: Random) -> list[str]:
    """Pairings of common Taiwanese family and given names, distinct for some thousands of people."""
    families, given = _FAMILY_NAMES.split(), _GIVEN_NAMES.split()
    if count > len(families) * len(given):
        firsts, seconds = zip(*(name.split("-") for name in given), strict=True)
        given = sorted({"-".join(pair) for pair in product(firsts, seconds)})
    pairs = list(product(families, given))
    return [" ".join(pair) for pair in random.sample(pairs * math.ceil(count / len(pairs)), count)]


def fair_share(measure: str, **more: object) -> dict[str, object]:
    """An objective that allows for contracts, paid leave and earlier periods."""
    options = {"by_contract": True, "paid_leave": True, "carry": True}
    return {"kind": "fairness", "name": measure, "measure": measure, **options, **more}


def leave(
    people: Sequence[Person], days: Sequence[dt.date], *, count: int, longest: int, random: Random
) -> tuple[Absence, ...]:
    absences = []
    for person in random.sample(people, count):
        length = random.randint(2, longest)
        first = random.randrange(len(days) - length + 1)
        absences.append(Absence(person.id, days[first], days[first + length - 1], "annual leave", paid=True))
    return tuple(absences)


def wishes_for_a_day_off(
    people: Sequence[Person], days: Sequence[dt.date], *, count: int, random: Random
) -> tuple[Request, ...]:
    return tuple(Request(person.id, random.choice(days), "off") for person in random.sample(people, count))
