/** Each person's duties, trips and leave, as the bars of their row. */

import type { Absence, Calendar, CalendarTrip, Duty, Person, Violation } from "../api/types";
import { daysBetween } from "../time/days";
import { flightsOf } from "../trips/trips";
import { groupBy, workKey } from "./lookup";
import { inLanes, type Lane, type Span, spanOf } from "./spans";

/** `begins` and `ends` are instants in milliseconds. `from` is its first day, even if before the period. */
type Timing = Span & { from: number; begins: number; ends: number };
type Marked = Timing & Lane & { violations: Violation[] };

export type ShiftBar = Marked & { duty: Duty };
export type TripBar = Marked & { trip: CalendarTrip };
export type Bar = ShiftBar | TripBar;
export type Leave = Span & { absence: Absence };

export interface Row {
  person: Person;
  /** In order of time. */
  bars: Bar[];
  leave: Leave[];
  violations: Violation[];
}

/** An edit leaves most people's objects as they were, so their rows are kept, with what they were made of. */
const made = new WeakMap<Person, { row: Row; parts: unknown[] }>();

export function rowsOf(calendar: Calendar): Row[] {
  const { start, days, flights } = calendar;
  const dutiesOf = groupBy(calendar.duties, (duty) => duty.person);
  const absencesOf = groupBy(calendar.absences, (absence) => absence.person);
  const breaches = [...calendar.violations, ...calendar.soft_breaches];
  const violationsOf = groupBy(breaches, (violation) => violation.person);
  const marksOf = groupBy(
    breaches.flatMap((violation) => violation.duties.map((duty) => ({ violation, duty }))),
    ({ duty }) => duty.person,
  );

  // Many people fly each trip.
  const timings = new Map<Duty | CalendarTrip, Timing>();
  function barOf<Work extends object>(timed: Duty | CalendarTrip, work: Work, violations: Violation[]) {
    let timing = timings.get(timed);
    if (!timing) {
      const [begins, ends] = [Date.parse(timed.start), Date.parse(timed.end)];
      const from = daysBetween(start, timed.date);
      timing = Object.assign(spanOf(timed.date, timed.days, start, days), { from, begins, ends });
      timings.set(timed, timing);
    }
    const { first, last, cutStart, cutEnd, from, begins, ends } = timing;
    return { first, last, cutStart, cutEnd, from, begins, ends, lane: 0, lanes: 1, violations, ...work };
  }

  function rowOf(person: Person, trips: CalendarTrip[]): Row {
    const marks = marksOf(person.id);
    function violationsOn(keysOf: () => string[]): Violation[] {
      if (marks.length === 0) return [];
      const keys = keysOf();
      const on = marks.filter(({ duty }) => keys.includes(workKey(duty.activity, duty.date, duty.origin)));
      return [...new Set(on.map(({ violation }) => violation))];
    }
    const shiftBars = dutiesOf(person.id).map((duty) => {
      const keysOf = () => [workKey(duty.activity, duty.date)];
      return barOf(duty, { duty }, violationsOn(keysOf));
    });
    const tripBars = trips.map((trip) => {
      const keysOf = () => flightsOf(trip.duties, flights).map((f) => workKey(f.number, f.date, f.origin));
      return barOf(trip, { trip }, violationsOn(keysOf));
    });
    return {
      person,
      violations: violationsOf(person.id),
      bars: inLanes(inSequence([...shiftBars, ...tripBars])),
      leave: absencesOf(person.id)
        .filter(({ first_day, last_day }) => last_day >= start && daysBetween(start, first_day) < days)
        .map((absence) => ({
          ...spanOf(absence.first_day, daysBetween(absence.first_day, absence.last_day) + 1, start, days),
          absence,
        })),
    };
  }

  return calendar.people.map((person) => {
    const { id } = person;
    const trips = person.trips.map((place) => calendar.trips[place]!);
    const marking = marksOf(id).map(({ violation }) => violation);
    const parts = [
      start,
      days,
      ...trips,
      ...dutiesOf(id),
      ...absencesOf(id),
      ...violationsOf(id),
      ...marking,
    ];
    const known = made.get(person);
    if (known?.parts.length === parts.length && known.parts.every((part, at) => part === parts[at])) {
      return known.row;
    }
    const row = rowOf(person, trips);
    made.set(person, { row, parts });
    return row;
  });
}

/** In order of time. Where one bar of several days ends on the day that the next begins, they halve it. */
function inSequence(bars: Bar[]): Bar[] {
  bars.sort((a, b) => a.begins - b.begins);
  bars.forEach((after, index) => {
    const before = bars[index - 1];
    if (
      before?.last === after.first &&
      before.first < before.last &&
      after.first < after.last &&
      before.ends <= after.begins
    ) {
      before.halfEnd = after.halfStart = true;
    }
  });
  return bars;
}
