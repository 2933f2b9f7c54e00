"""Phrases that the explanations share."""

from collections.abc import Iterable
from functools import reduce

from solver.plan.legs import Sector
from solver.rules import title_of
from solver.text import Text

_NAMED_RULE = Text("“{title}: {name}”", "「{title}：{name}」")
_RULE = Text("“{title}”", "「{title}」")
_PAIR = Text("{first}, {second}", "{first}、{second}")
_OTHERS = Text("{listed} and {count} more", "{listed} 等 {total} 項")
_OPERATED = Text("{flight} {route} {when}", "{when} {flight} {route}")
_DEADHEAD = Text("deadhead {leg}", "{leg}（調派）")
_THEN = Text("{first} → {second}", "{first} → {second}")
_MOST_LISTED = 4


def rule_name(kind: str, label: str) -> Text:
    return (_RULE if label == kind else _NAMED_RULE).format(title=title_of(kind), name=label)


def listing(items: Iterable[Text | str]) -> Text:
    """The first few distinct items, and how many are left out."""
    distinct = [Text(item, item) if isinstance(item, str) else item for item in dict.fromkeys(items)]
    listed = reduce(lambda first, second: _PAIR.format(first=first, second=second), distinct[:_MOST_LISTED])
    if len(distinct) <= _MOST_LISTED:
        return listed
    return _OTHERS.format(listed=listed, count=len(distinct) - _MOST_LISTED, total=len(distinct))


def itinerary(sectors: Iterable[Sector]) -> Text:
    """Each leg with its local time of departure."""

    def named(sector: Sector) -> Text:
        leg, flight = sector.leg, sector.leg.flight
        when = f"{leg.origin_clock.local(leg.departure):%m-%d %H:%M}"
        text = _OPERATED.format(
            flight=flight.number, route=f"{flight.origin}-{flight.destination}", when=when
        )
        return text if sector.operated else _DEADHEAD.format(leg=text)

    return reduce(lambda first, second: _THEN.format(first=first, second=second), map(named, sectors))
