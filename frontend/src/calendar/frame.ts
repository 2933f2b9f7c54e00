import type { Calendar, Flight, Shift } from "../api/types";
import { type Held, heldOf } from "../editing/holds";
import { type Palette, tintOf } from "../shifts/palette";
import { datesFrom } from "../time/days";
import { keepingLast } from "./lookup";
import { showsFatigue, type TotalColumns, totalColumnsOf } from "./totals";

/** All that a row is drawn from besides itself. An edit of duties keeps it, so other rows are not redrawn. */
export interface Frame {
  dates: string[];
  timezone: string;
  shifts: ReadonlyMap<string, Shift>;
  palette: Palette;
  flights: Flight[];
  totals: TotalColumns;
  holds: Held;
}

const framed = keepingLast(
  (
    start: string,
    days: number,
    timezone: string,
    shifts: Shift[],
    flights: Flight[],
    holds: Calendar["holds"],
    fatigue: boolean,
  ): Frame => ({
    dates: datesFrom(start, days),
    timezone,
    shifts: new Map(shifts.map((shift) => [shift.id, shift])),
    palette: new Map(shifts.map((shift) => [shift.id, tintOf(shift)])),
    flights,
    totals: totalColumnsOf(flights.length > 0, fatigue),
    holds: heldOf(holds, start),
  }),
);

export function frameOf(calendar: Calendar): Frame {
  const { start, days, timezone, shifts, flights, holds } = calendar;
  return framed(start, days, timezone, shifts, flights, holds, showsFatigue(calendar));
}
