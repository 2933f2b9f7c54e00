import type { MyDuty, MyMonth } from "../api/types";
import { datesOfMonth, daysBetween } from "../time/days";

type Absence = MyMonth["absences"][number];

export interface Day {
  date: string;
  /** An empty day is a day off only if it is published. */
  published: boolean;
  duties: MyDuty[];
  onLeave: boolean;
}

export type Entry = { first: string; last: string } & (
  { type: "duty"; duty: MyDuty } | { type: "leave"; absence: Absence } | { type: "unpublished" }
);

function within(date: string, start: string, days: number): boolean {
  const day = daysBetween(start, date);
  return day >= 0 && day < days;
}

export function daysOf({ month, duties, absences, published }: MyMonth): Day[] {
  return datesOfMonth(month).map((date) => ({
    date,
    published: published.some(({ start, days }) => within(date, start, days)),
    duties: duties.filter((duty) => within(date, duty.date, duty.days)),
    onLeave: absences.some(({ first_day, last_day }) => first_day <= date && date <= last_day),
  }));
}

/** Duties, leave and the stretches that are not published, in order of date. */
export function agendaOf(month: MyMonth): Entry[] {
  const gaps: Entry[] = [];
  for (const { date } of daysOf(month).filter((day) => !day.published)) {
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
    ...month.absences.map((absence): Entry => ({
      type: "leave",
      absence,
      first: absence.first_day,
      last: absence.last_day,
    })),
    ...gaps,
  ].toSorted((a, b) => daysBetween(b.first, a.first));
}

/** The duty under way, else the first still to come. */
export function nextDuty(duties: MyDuty[], now: number): MyDuty | undefined {
  return duties
    .filter(({ end }) => Date.parse(end) > now)
    .toSorted((a, b) => Date.parse(a.start) - Date.parse(b.start))[0];
}
