"""How one person's legs fall into flight duties, and those into trips."""

from collections.abc import Iterable, Iterator, Sequence

from solver.plan.duties import Duty, Trip
from solver.plan.legs import Leg, Sector
from solver.plan.model import Flying
from solver.plan.time import HOUR, Calendar

# The rest that parts two duties where no rule names one.
DEFAULT_REST_HOURS = 8
NIGHT = 2 * HOUR, 5 * HOUR


class FlightDuties:
    """Remembers each duty and trip, since a whole crew flies the same one."""

    def __init__(self, flying: Flying, calendar: Calendar) -> None:
        self._flying, self._calendar = flying, calendar
        self._made: dict[tuple[tuple[Sector, ...], int], Duty] = {}
        self._trips: dict[tuple[int, ...], Trip] = {}

    def split(self, sectors: Iterable[Sector], base: str, rest: int) -> Iterator[Duty]:
        """A leg opens a new duty when its report is at least `rest` minutes after the last release."""
        current: list[Sector] = []
        for sector in sorted(sectors, key=lambda sector: (sector.leg.departure, sector.leg.arrival)):
            if current and self._report(sector.leg, base) - self._release(current) >= rest:
                yield self.duty(current, base)
                current = []
            current.append(sector)
        if current:
            yield self.duty(current, base)

    def duty(self, sectors: Sequence[Sector], base: str) -> Duty:
        key = tuple(sectors), self._report(sectors[0].leg, base)
        if key not in self._made:
            self._made[key] = self._make(*key)
        return self._made[key]

    def trips(self, duties: Iterable[Duty], base: str) -> Iterator[Trip]:
        """From its own duties, in order. The last trip may not come home."""
        current: list[Duty] = []
        for duty in duties:
            current.append(duty)
            if duty.sectors[-1].leg.flight.destination == base:
                yield self._trip(current)
                current = []
        if current:
            yield self._trip(current)

    def _trip(self, duties: Sequence[Duty]) -> Trip:
        if (key := tuple(map(id, duties))) not in self._trips:
            days = self._calendar.days_touched(duties[0].start, max(duty.end for duty in duties))
            self._trips[key] = Trip(tuple(duties), days)
        return self._trips[key]

    def _report(self, leg: Leg, base: str) -> int:
        flying = self._flying
        at_base = leg.flight.origin == base
        return leg.departure - (flying.report_base_minutes if at_base else flying.report_away_minutes)

    def _release(self, sectors: Sequence[Sector]) -> int:
        return sectors[-1].leg.arrival + self._flying.release_minutes

    def _make(self, sectors: tuple[Sector, ...], report: int) -> Duty:
        operated = [sector.leg for sector in sectors if sector.operated]
        block = sum(leg.hours for leg in operated)
        travel = sum(sector.leg.hours for sector in sectors if not sector.operated)
        fdp_end = operated[-1].arrival if operated else report
        return Duty(
            "+".join(sector.leg.flight.number for sector in sectors),
            self._calendar.day_at(report),
            report,
            self._release(sectors),
            block + travel * self._flying.deadhead_credit,
            night=_touches_night(sectors[0].leg.origin_clock, report, fdp_end),
            sectors=sectors,
            block=block,
            fdp=(fdp_end - report) / HOUR,
        )


def _touches_night(clock: Calendar, start: int, end: int) -> bool:
    opens, closes = NIGHT
    return start < end and any(
        start < clock.minute(day, closes) and clock.minute(day, opens) < end
        for day in clock.days_touched(start, end)
    )
