"""Why no legal trip from a base takes in a leg, whoever is free."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from solver.explain.crews import Crews
from solver.explain.stints import Regime
from solver.explain.wording import itinerary, rule_name
from solver.plan.legs import Sector
from solver.plan.time import format_hours
from solver.rules import Rule, TripLimits
from solver.rules.base import Breach
from solver.text import Text

_TOO_LONG = Text("{rule}: {breach}", "{rule}：{breach}")
_TOO_LONG_BY = Text("{hours} h over {rule}: {breach}", "超出{rule} {hours} 小時：{breach}")
_NO_FLIGHT_THERE = Text(
    "no flights lead from {base} to {airport} in time", "沒有航班能及時從 {base} 抵達 {airport}"
)
_NO_FLIGHT_HOME = Text(
    "no later flights lead from {airport} back to {base}", "之後沒有航班能從 {airport} 返回 {base}"
)
_NO_WAY_THERE = Text(
    "no legal way from {base} to {airport} for it{because}",
    "無法合規地從 {base} 前往 {airport} 銜接{because}",
)
_NO_WAY_HOME = Text(
    "no legal way home from {airport} to {base}{because}", "無法合規地從 {airport} 返回 {base}{because}"
)
_BECAUSE = Text(
    "; the quickest, {trip}, breaks {rule}: {breach}", "；最快的走法（{trip}）違反{rule}：{breach}"
)
_CUT_SHORT = Text(
    "no trip from {base} was found, but the search was cut short, so there may be one",
    "未找到從 {base} 出發的行程，但搜尋已提前中止，仍可能存在",
)


class DeadEnd(NamedTuple):
    """Each kind but `unsettled` is proven. `over` is by how many hours a leg is too long."""

    kind: Literal["too_long", "no_way_there", "no_way_home", "unsettled"]
    text: Text
    rule: str = ""
    over: float = 0


def dead_end(crews: Crews, regime: Regime, seed: Sector) -> DeadEnd | None:
    """None if some trip is legal by the rules on duties, rests and trips."""
    router = crews.router(regime)
    trips, complete = router.any_trip(seed)
    if trips:
        return None
    leg, base = seed.leg, regime.base
    if router.any_duty(seed) == ([], True):
        on_the_duty = (found for found in regime.breaches([seed]) if not isinstance(found[0], TripLimits))
        return _too_long(*max(on_the_duty, key=lambda found: found[1].amount))
    there, home = router.back.towards(base), router.ahead.towards(base)
    if there.via[leg] == math.inf:
        return DeadEnd("no_way_there", _NO_FLIGHT_THERE.format(base=base, airport=leg.flight.origin))
    if home.via[leg] == math.inf:
        return DeadEnd("no_way_home", _NO_FLIGHT_HOME.format(base=base, airport=leg.flight.destination))
    if not complete:
        return DeadEnd("unsettled", _CUT_SHORT.format(base=base))

    unlimited = crews.router(regime, limited=False)
    starts, complete = unlimited.any_start(seed)
    outward = starts[0].sectors if starts else (*(Sector(way, False) for way in there.quickest(leg)), seed)
    if not starts and complete:
        because, rule = _because(regime, outward)
        text = _NO_WAY_THERE.format(base=base, airport=leg.flight.origin, because=because)
        return DeadEnd("no_way_there", text, rule)
    if min(regime.most_duties, regime.longest_trip) < math.inf and (trips := unlimited.tightest(seed).trips):
        whole = min(trips, key=lambda trip: trip.end - trip.start).sectors
    else:
        whole = (*outward[: outward.index(seed) + 1], *(Sector(way, False) for way in home.quickest(leg)))
    because, rule = _because(regime, whole)
    if leg.flight.destination == base:
        text = _NO_WAY_THERE.format(base=base, airport=leg.flight.origin, because=because)
        return DeadEnd("no_way_there", text, rule)
    text = _NO_WAY_HOME.format(base=base, airport=leg.flight.destination, because=because)
    return DeadEnd("no_way_home", text, rule)


def _too_long(rule: Rule, breach: Breach) -> DeadEnd:
    over = (breach.actual or 0) - (breach.limit or 0)
    sentence = _TOO_LONG_BY if over else _TOO_LONG
    text = sentence.format(
        hours=format_hours(over), rule=rule_name(rule.kind, rule.label), breach=breach.text
    )
    return DeadEnd("too_long", text, rule.label, over)


def _because(regime: Regime, sectors: Sequence[Sector]) -> tuple[Text | str, str]:
    for rule, breach in regime.breaches(sectors):
        name = rule_name(rule.kind, rule.label)
        return _BECAUSE.format(trip=itinerary(sectors), rule=name, breach=breach.text), rule.label
    return "", ""
