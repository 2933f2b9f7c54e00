/** A day as the clock runs through it, which may take 23 or 25 hours. Instants are in milliseconds. */

import { addDays, todayIn } from "./days";

export const HOUR_MS = 3_600_000;
// Every zone's offset is a whole number of these.
const STEP_MS = HOUR_MS / 4;

export interface ClockDay {
  start: number;
  end: number;
}

export interface HourMark {
  /** How far through the day it is, from 0 to 1. */
  at: number;
  hour: string;
}

/** Found by bisection, since where clocks change at midnight a day may have no 00:00, or two. */
function startOf(date: string, timeZone: string): number {
  let before = (Date.parse(date) - 16 * HOUR_MS) / STEP_MS;
  let within = (Date.parse(date) + 16 * HOUR_MS) / STEP_MS;
  while (within - before > 1) {
    const middle = Math.floor((before + within) / 2);
    if (todayIn(timeZone, new Date(middle * STEP_MS)) < date) before = middle;
    else within = middle;
  }
  return within * STEP_MS;
}

export function clockDayOf(date: string, timeZone: string): ClockDay {
  return { start: startOf(date, timeZone), end: startOf(addDays(date, 1), timeZone) };
}

/** Below 0 before the day, and above 1 after it. */
export function shareOf({ start, end }: ClockDay, instant: number): number {
  return (instant - start) / (end - start);
}

/** The whole hours that a clock in `timeZone` shows during a day. */
export function hourMarksOf(day: ClockDay, timeZone: string): HourMark[] {
  const clock = new Intl.DateTimeFormat("en-GB", { timeZone, timeStyle: "short", hourCycle: "h23" });
  const marks: HourMark[] = [];
  for (let instant = day.start; instant < day.end; instant += STEP_MS) {
    const [hour = "", minute] = clock.format(instant).split(":");
    if (minute === "00") marks.push({ at: shareOf(day, instant), hour });
  }
  return marks;
}
