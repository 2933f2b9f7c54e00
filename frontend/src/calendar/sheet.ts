/** The server's flat lists, arranged as the grid draws them. */

import type { Calendar, Cover, Violation } from "../api/types";
import type { Look } from "../shifts/Chip";
import { type Squads, squadsOf } from "../squads/squads";
import { crewed, type CrewedFlight } from "./crewed";
import { type Cell, COVER_ROW } from "./cursor";
import { type Frame, frameOf } from "./frame";
import { groupBy } from "./lookup";
import { type Row, rowsOf } from "./rows";
import { spanOf } from "./spans";

export type { CrewedFlight, OnFlight } from "./crewed";
export type { Bar, Leave, Row, ShiftBar, TripBar } from "./rows";

/** One day's demand, in people. People beyond one seat's demand make up for no other seat. */
export interface DayCover {
  seats: Cover[];
  needed: number;
  filled: number;
  open: number;
  extra: number;
}

export interface Sheet extends Frame {
  frame: Frame;
  rows: Row[];
  cover: DayCover[];
  squads: Squads;
  flights: CrewedFlight[];
  /** Empty unless there are several. */
  bases: string[];
  currency: string;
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
  const frame = frameOf(calendar);
  const seatsOn = groupBy(calendar.cover, (seat) => seat.date);
  const rows = rowsOf(calendar);
  const bases = [...new Set(calendar.people.map(({ base }) => base))].filter(Boolean).sort();

  return {
    ...frame,
    frame,
    rows,
    cover: frame.dates.map((date) => dayCoverOf(seatsOn(date))),
    squads: squadsOf(calendar.duties, calendar.people),
    flights: crewed(calendar, rows),
    bases: bases.length > 1 ? bases : [],
    currency: calendar.currency,
  };
}

/** The gravest of some breaches. Only a soft rule's has a cost. */
export function breachOf(breaches: Violation[]): Look["breach"] {
  const violations = breaches.filter(({ cost }) => !cost);
  if (violations.length === 0) return breaches.length ? "soft" : undefined;
  return violations.every(({ waiver }) => waiver) ? "waived" : "violation";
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
