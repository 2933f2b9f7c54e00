/** The server's flat lists, arranged as the grid draws them. */

import type { Absence, Calendar, Cover, Duty, Person, Shift, Violation } from "../api/types";
import type { Look } from "../shifts/Chip";
import { type Palette, tintOf } from "../shifts/palette";
import { type Squads, squadsOf } from "../squads/squads";
import { datesFrom, daysBetween } from "../time/days";
import { type Cell, COVER_ROW } from "./cursor";
import { inLanes, type Lane, type Span, spanOf } from "./spans";

export type Bar = Span & Lane & { duty: Duty; violations: Violation[] };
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

export interface Sheet {
  dates: string[];
  rows: Row[];
  cover: DayCover[];
  shifts: ReadonlyMap<string, Shift>;
  palette: Palette;
  squads: Squads;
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

function dutyKey({ person, activity, date }: Violation["duties"][number]): string {
  return `${date}\n${person}\n${activity}`;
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

export function sheetOf(calendar: Calendar): Sheet {
  const { start, days } = calendar;
  const dates = datesFrom(start, days);
  const dutiesOf = groupBy(calendar.duties, (duty) => [duty.person]);
  const absencesOf = groupBy(calendar.absences, (absence) => [absence.person]);
  const seatsOn = groupBy(calendar.cover, (seat) => [seat.date]);
  const breaches = [...calendar.violations, ...calendar.soft_breaches];
  const violationsOf = groupBy(breaches, (violation) => [violation.person]);
  const violationsOn = groupBy(breaches, (violation) => violation.duties.map(dutyKey));

  const rows = calendar.people.map((person) => ({
    person,
    violations: violationsOf(person.id),
    bars: inLanes(
      dutiesOf(person.id)
        .toSorted((a, b) => Date.parse(a.start) - Date.parse(b.start))
        .map((duty) => ({
          ...spanOf(duty.date, duty.days, start, days),
          duty,
          violations: violationsOn(dutyKey(duty)),
        })),
    ),
    leave: absencesOf(person.id)
      .filter(({ first_day, last_day }) => last_day >= start && daysBetween(start, first_day) < days)
      .map((absence) => ({
        ...spanOf(absence.first_day, daysBetween(absence.first_day, absence.last_day) + 1, start, days),
        absence,
      })),
  }));

  return {
    dates,
    rows,
    cover: dates.map((date) => dayCoverOf(seatsOn(date))),
    shifts: new Map(calendar.shifts.map((shift) => [shift.id, shift])),
    palette: new Map(calendar.shifts.map((shift) => [shift.id, tintOf(shift)])),
    squads: squadsOf(calendar.duties, calendar.people),
  };
}

/** The gravest of some breaches. Only a soft rule's has a cost. */
export function breachOf(breaches: Violation[]): Look["breach"] {
  const violations = breaches.filter(({ cost }) => !cost);
  if (violations.length === 0) return breaches.length ? "soft" : undefined;
  return violations.every(({ waiver }) => waiver) ? "waived" : "violation";
}

/** Case, accents and full-width forms make no difference to a search. */
function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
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
  return { row: row < 0 ? COVER_ROW : row, day: spanOf(date, 1, dates[0]!, dates.length).first };
}
