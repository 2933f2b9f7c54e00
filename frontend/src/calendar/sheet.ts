/** The server's flat lists, arranged as the grid draws them. */

import type {
  Absence,
  Calendar,
  CalendarTrip,
  Cover,
  Duty,
  Flight,
  Person,
  Shift,
  Violation,
} from "../api/types";
import type { Look } from "../shifts/Chip";
import { type Palette, tintOf } from "../shifts/palette";
import { type Squads, squadsOf } from "../squads/squads";
import { datesFrom, daysBetween } from "../time/days";
import { type Aboard, flightsOf } from "../trips/trips";
import { folded } from "../ui/text";
import { type Cell, COVER_ROW } from "./cursor";
import { inLanes, type Lane, type Span, spanOf } from "./spans";
import { type TotalColumns, totalColumnsOf } from "./totals";

type Marked = Span & { violations: Violation[] };
type ShiftSpan = Marked & { duty: Duty };
/** `from` is the day on which the trip begins, even if that is before the period. */
type TripSpan = Marked & { trip: CalendarTrip; from: number };

export type ShiftBar = ShiftSpan & Lane;
export type TripBar = TripSpan & Lane;
export type Bar = ShiftBar | TripBar;
export type Leave = Span & { absence: Absence };

export interface Row {
  person: Person;
  bars: Bar[];
  leave: Leave[];
  violations: Violation[];
}

/** One day's demand, in people. People beyond one seat's demand make up for no other seat. */
export interface DayCover {
  seats: Cover[];
  needed: number;
  filled: number;
  open: number;
  extra: number;
}

export type OnFlight = Aboard & { row: Row; bar: TripBar };
export type CrewedFlight = Flight & { seats: Cover[]; crew: OnFlight[] };

export interface Sheet {
  dates: string[];
  rows: Row[];
  cover: DayCover[];
  shifts: ReadonlyMap<string, Shift>;
  palette: Palette;
  squads: Squads;
  flights: CrewedFlight[];
  /** Empty unless there are several. */
  bases: string[];
  totals: TotalColumns;
  currency: string;
}

function groupBy<T>(items: T[], keysOf: (item: T) => string[]): (key: string) => T[] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return (key) => groups.get(key) ?? [];
}

/** Names a shift on a day or, with an origin, a leg. */
function workKey(activity: string, date: string, origin = ""): string {
  return `${date}\n${activity}\n${origin}`;
}

function timed(span: ShiftSpan | TripSpan): Duty | CalendarTrip {
  return "trip" in span ? span.trip : span.duty;
}

/** In order of time. Where one bar of several days ends on the day that the next begins, they halve it. */
function inSequence(spans: (ShiftSpan | TripSpan)[]): (ShiftSpan | TripSpan)[] {
  const sorted = spans.toSorted((a, b) => Date.parse(timed(a).start) - Date.parse(timed(b).start));
  sorted.forEach((after, index) => {
    const before = sorted[index - 1];
    if (
      before?.last === after.first &&
      before.first < before.last &&
      after.first < after.last &&
      Date.parse(timed(before).end) <= Date.parse(timed(after).start)
    ) {
      before.halfEnd = after.halfStart = true;
    }
  });
  return sorted;
}

function crewed({ flights, cover }: Calendar, rows: Row[]): CrewedFlight[] {
  const seatsOn = groupBy(cover, ({ shift, date, origin }) => [workKey(shift, date, origin)]);
  const all = flights.map((flight): CrewedFlight => ({
    ...flight,
    seats: seatsOn(workKey(flight.number, flight.date, flight.origin)),
    crew: [],
  }));
  for (const row of rows) {
    const { id, name } = row.person;
    for (const bar of row.bars.filter((each) => "trip" in each)) {
      for (const { flight, role, deadhead } of bar.trip.duties.flatMap(({ legs }) => legs)) {
        all[flight]!.crew.push({ id, name, role, deadhead, row, bar });
      }
    }
  }
  return all;
}

export function peopleNeeded({ count, squad }: Cover): number {
  return count * (squad || 1);
}

export function dayCoverOf(seats: Cover[]): DayCover {
  const sum = (amount: (seat: Cover) => number) => seats.reduce((total, seat) => total + amount(seat), 0);
  const needed = sum(peopleNeeded);
  return {
    seats,
    needed,
    filled: needed - sum((seat) => seat.missing),
    open: sum((seat) => seat.open),
    extra: sum((seat) => seat.extra),
  };
}

/** The shifts' seats as they are, and one sum for each role over all the flights. */
export function flightsTogether(seats: Cover[]): Cover[] {
  const roles = new Map<string, Cover>();
  for (const seat of seats.filter(({ origin }) => origin)) {
    const sum = roles.get(seat.role);
    if (!sum) roles.set(seat.role, { ...seat });
    else
      for (const part of ["count", "relief", "filled", "missing", "extra", "open"] as const)
        sum[part] += seat[part];
  }
  return [...roles.values(), ...seats.filter(({ origin }) => !origin)];
}

export function sheetOf(calendar: Calendar): Sheet {
  const { start, days } = calendar;
  const dates = datesFrom(start, days);
  const dutiesOf = groupBy(calendar.duties, (duty) => [duty.person]);
  const absencesOf = groupBy(calendar.absences, (absence) => [absence.person]);
  const seatsOn = groupBy(calendar.cover, (seat) => [seat.date]);
  const breaches = [...calendar.violations, ...calendar.soft_breaches];
  const violationsOf = groupBy(breaches, (violation) => [violation.person]);
  const involving = groupBy(breaches, (violation) => violation.duties.map(({ person }) => person));
  const violationsOn = (person: string, keys: string[]) =>
    involving(person).filter(({ duties }) =>
      duties.some(
        (duty) => duty.person === person && keys.includes(workKey(duty.activity, duty.date, duty.origin)),
      ),
    );
  const trips = calendar.trips.map((trip) => ({
    span: { ...spanOf(trip.date, trip.days, start, days), trip, from: daysBetween(start, trip.date) },
    keys: flightsOf(trip.duties, calendar.flights).map(({ number, date, origin }) =>
      workKey(number, date, origin),
    ),
  }));

  const rows = calendar.people.map((person) => ({
    person,
    violations: violationsOf(person.id),
    bars: inLanes(
      inSequence([
        ...dutiesOf(person.id).map((duty) => ({
          ...spanOf(duty.date, duty.days, start, days),
          duty,
          violations: violationsOn(person.id, [workKey(duty.activity, duty.date)]),
        })),
        ...person.trips.map((place) => ({
          ...trips[place]!.span,
          violations: violationsOn(person.id, trips[place]!.keys),
        })),
      ]),
    ),
    leave: absencesOf(person.id)
      .filter(({ first_day, last_day }) => last_day >= start && daysBetween(start, first_day) < days)
      .map((absence) => ({
        ...spanOf(absence.first_day, daysBetween(absence.first_day, absence.last_day) + 1, start, days),
        absence,
      })),
  }));
  const bases = [...new Set(calendar.people.map(({ base }) => base))].filter(Boolean).sort();

  return {
    dates,
    rows,
    cover: dates.map((date) => dayCoverOf(seatsOn(date))),
    shifts: new Map(calendar.shifts.map((shift) => [shift.id, shift])),
    palette: new Map(calendar.shifts.map((shift) => [shift.id, tintOf(shift)])),
    squads: squadsOf(calendar.duties, calendar.people),
    flights: crewed(calendar, rows),
    bases: bases.length > 1 ? bases : [],
    totals: totalColumnsOf(calendar),
    currency: calendar.currency,
  };
}

/** The gravest of some breaches. Only a soft rule's has a cost. */
export function breachOf(breaches: Violation[]): Look["breach"] {
  const violations = breaches.filter(({ cost }) => !cost);
  if (violations.length === 0) return breaches.length ? "soft" : undefined;
  return violations.every(({ waiver }) => waiver) ? "waived" : "violation";
}

export function matching(rows: Row[], search: string): Row[] {
  const wanted = folded(search).trim();
  if (!wanted) return rows;
  return rows.filter(({ person }) => folded(`${person.name}\n${person.id}`).includes(wanted));
}

/** The cell that best shows a violation: its last duty, else its person's or the cover row on its date. */
export function cellOf(violation: Violation, { rows, dates }: Sheet): Cell {
  const { person, date } = violation.duties.at(-1) ?? violation;
  const row = rows.findIndex((each) => each.person.id === person);
  const day = spanOf(date, 1, dates[0]!, dates.length).first;
  // A leg's date is its airport's, and may lie outside the days of its trip.
  const bar = rows[row]?.bars.findLast((each) => each.violations.includes(violation));
  return { row: row < 0 ? COVER_ROW : row, day: bar ? Math.min(Math.max(day, bar.first), bar.last) : day };
}
