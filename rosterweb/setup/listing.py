"""Changing flights. A leg is flown once, so a change to it holds in every period that lists it."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rosterweb.operations.tables import flight_ids
from rosterweb.rosters.models import ListedFlight, Period, Pin
from rosterweb.rosters.timetable import flights_of, list_flights
from rosterweb.setup.faults import check, fault, label, refuse_any
from rosterweb.workforce.dated import BATCH
from solver.plan.duties import calendar_of
from solver.plan.legs import Leg, LegKey
from solver.plan.model import Flight, Plan
from solver.text import Text

# How far past its end a period lists flights, to bring its crews home.
WAY_HOME = dt.timedelta(5)

_EARLIER = Text(
    "it departs in the period from {start}; change it there",
    "此航班於 {start} 開始的期間起飛，請至該期間變更",
)
_LISTED = Text(
    "another period already lists this flight differently; change it there",
    "另一個期間已列有此航班且內容不同，請至該期間變更",
)


def revise_flights(
    period: Period, plan: Plan, remove: Sequence[Flight], add: Sequence[Flight]
) -> list[Period]:
    """Returns the periods whose flights have changed. `plan` is the period's stated one."""
    periods = list(period.unit.periods.all())
    gone = set(remove)
    after = replace(plan, flights=(*(flight for flight in plan.flights if flight not in gone), *add))
    check(after, may_be_blank=not period.rosters.exists())
    old, new = (
        {leg.key: leg for leg in replace(plan, flights=tuple(part)).timetable.legs} for part in (remove, add)
    )
    calendar = calendar_of(plan)
    days = {key: calendar.local(leg.departure).date() for key, leg in (old | new).items()}
    refuse_any(_not_its_own(period, periods, plan, old, new, days))

    ids = flight_ids(period.unit_id, days.keys())
    listings = _listings(period, {ids[key]: key for key in days if key in ids})
    wanted: dict[Period, list[Leg]] = defaultdict(list)
    for key, leg in new.items():
        for other in periods:
            if listed := listings[key].get(other.pk):
                wanted[other].append(_with_own_seats(leg, old.get(key), listed))
        if key not in old:
            for other in _to_list(period, periods, days[key]):
                if other.pk not in listings[key]:
                    wanted[other].append(leg)

    replaced = [listed.pk for key in days for listed in listings[key].values()]
    cancelled = [ids[key] for key in old if key not in new]
    for first in range(0, len(replaced), BATCH):
        ListedFlight.objects.filter(pk__in=replaced[first : first + BATCH]).delete()
        Pin.objects.filter(flight__in=cancelled[first : first + BATCH]).delete()
    for other, legs in wanted.items():
        only_history = {key for key in new if (one := listings[key].get(other.pk)) and one.for_history}
        list_flights(other, legs, for_history=only_history)
    listers = {pk for key in days for pk in listings[key]}
    return [
        other
        for other in periods
        if other in wanted or other.pk in listers or any(other.start <= d <= other.end for d in days.values())
    ]


def _not_its_own(
    period: Period,
    periods: list[Period],
    plan: Plan,
    old: dict[LegKey, Leg],
    new: dict[LegKey, Leg],
    days: dict[LegKey, dt.date],
) -> Iterator[Text]:
    elsewhere = flights_of(period, new.keys() - old.keys()) if new.keys() - old.keys() else {}
    for key, leg in (old | new).items():
        earlier = (other for other in periods if other.start <= days[key] <= other.end < period.start)
        if owner := next(earlier, None):
            yield fault("flights", label(plan, leg.flight), "", _EARLIER.format(start=owner.start))
        elif key not in old and elsewhere.get(key, leg.flight) != leg.flight:
            yield fault("flights", label(plan, leg.flight), "", _LISTED)


def _listings(period: Period, keys: dict[int, LegKey]) -> dict[LegKey, dict[int, ListedFlight]]:
    """For each leg, by period."""
    found: dict[LegKey, dict[int, ListedFlight]] = defaultdict(dict)
    ids = list(keys)
    for first in range(0, len(ids), BATCH):
        rows = ListedFlight.objects.filter(period__unit=period.unit_id, flight__in=ids[first : first + BATCH])
        for listed in rows.only("period", "flight", "crew", "for_history"):
            found[keys[listed.flight_id]][listed.period_id] = listed
    return found


def _with_own_seats(leg: Leg, old: Leg | None, listed: ListedFlight) -> Leg:
    """A period that lists other seats on the leg than the one in which it is changed keeps them."""
    crew = tuple(map(tuple, listed.crew))
    return leg if old and crew == old.flight.crew else replace(leg, flight=replace(leg.flight, crew=crew))


def _to_list(period: Period, periods: list[Period], day: dt.date) -> list[Period]:
    """Those from `period` on that need a new flight; failing any, the last to start before it."""
    begun = [other for other in periods if period.start <= other.start <= day] or [period]
    return [other for other in begun if day <= other.end + WAY_HOME] or begun[-1:]
