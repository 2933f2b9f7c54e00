import type { MyDuty, MyMonth, Trip } from "../api/types";
import { dateOf, type Timed } from "../time/clock";
import { datesOfMonth, daysBetween } from "../time/days";
import { endOf, stationsOf } from "../trips/trips";

type Absence = MyMonth["absences"][number];

/** One day of a trip. `station` is where that night is spent, or the last such place. */
export interface TripDay {
  trip: Trip;
  first: string;
  last: string;
  station: string;
}

export interface Day {
  date: string;
  /** An empty day is a day off only if it is published. */
  published: boolean;
  duties: MyDuty[];
  trips: TripDay[];
  onLeave: boolean;
}

export type Entry = { first: string; last: string } & (
  | { type: "duty"; duty: MyDuty }
  | { type: "trip"; trip: Trip }
  | { type: "leave"; absence: Absence }
  | { type: "unpublished" }
);

function within(date: string, start: string, days: number): boolean {
  const day = daysBetween(start, date);
  return day >= 0 && day < days;
}

/** By the base's clock, which need not be the unit's. */
function datesOf({ duties }: Trip) {
  const [first, last] = [dateOf(duties[0]!.report), dateOf(duties.at(-1)!.release)];
  return { first, last: last < first ? first : last };
}

function tripOn(date: string, trip: Trip, flights: MyMonth["flights"]): TripDay | [] {
  const { first, last } = datesOf(trip);
  if (date < first || date > last) return [];
  const outward = trip.duties.slice(0, -1).findLast(({ report }) => dateOf(report) <= date);
  return { trip, first, last, station: outward ? endOf(outward, flights) : stationsOf(trip, flights)[0]! };
}

export function daysOf({ month, duties, trips, flights, absences, published }: MyMonth): Day[] {
  return datesOfMonth(month).map((date) => ({
    date,
    published: published.some(({ start, days }) => within(date, start, days)),
    duties: duties.filter((duty) => within(date, duty.date, duty.days)),
    trips: trips.flatMap((trip) => tripOn(date, trip, flights)),
    onLeave: absences.some(({ first_day, last_day }) => first_day <= date && date <= last_day),
  }));
}

function startOf(entry: Entry): number {
  if (entry.type === "duty") return Date.parse(entry.duty.start);
  return entry.type === "trip" ? Date.parse(entry.trip.start) : Number.MAX_SAFE_INTEGER;
}

/** Shifts, trips, leave and the stretches that are not published, in order of date. */
export function agendaOf(month: MyMonth): Entry[] {
  const gaps: Entry[] = [];
  for (const { date, published, duties, trips } of daysOf(month)) {
    // Work that runs on from a published period is published too.
    if (published || duties.length + trips.length > 0) continue;
    const gap = gaps.at(-1);
    if (gap && daysBetween(gap.last, date) === 1) gap.last = date;
    else gaps.push({ type: "unpublished", first: date, last: date });
  }
  return [
    ...month.duties.map((duty): Entry => ({
      type: "duty",
      duty,
      first: duty.date,
      last: duty.end.slice(0, 10),
    })),
    ...month.trips.map((trip): Entry => ({ type: "trip", trip, ...datesOf(trip) })),
    ...month.absences.map((absence): Entry => ({
      type: "leave",
      absence,
      first: absence.first_day,
      last: absence.last_day,
    })),
    ...gaps,
  ].toSorted((a, b) => daysBetween(b.first, a.first) || startOf(a) - startOf(b));
}

/** The duty under way, else the first still to come. */
export function nextDuty<T extends Timed>(duties: T[], now: number): T | undefined {
  return duties
    .filter(({ end }) => Date.parse(end) > now)
    .toSorted((a, b) => Date.parse(a.start) - Date.parse(b.start))[0];
}
