/**
 * The server writes a shift's times with the unit's offset, and a flight's with its airport's. The wall
 * clock is read from that text, not converted, because a browser's zone data may be older than the server's.
 */

import { daysBetween } from "./days";

export interface Timed {
  start: string;
  end: string;
}

export function dateOf(moment: string): string {
  return moment.slice(0, 10);
}

export function clockOf(moment: string): string {
  return moment.slice(11, 16);
}

/** "+1" for a moment on the day after `date`. Across the date line it may be the day before. */
export function dayMark(date: string, moment: string): string {
  const later = daysBetween(date, dateOf(moment));
  return later > 0 ? `+${later}` : later < 0 ? `−${-later}` : "";
}

export function inUtc(moment: string): string {
  return new Date(moment).toISOString();
}

/** The date that it is `now` on the clock that `moment` is written in. */
export function todayAt(moment: string, now: number): string {
  const offset = Date.parse(`${moment.slice(0, 19)}Z`) - Date.parse(moment);
  return dateOf(new Date(now + offset).toISOString());
}

export function hoursBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / 3_600_000;
}

/** "19:00–08:00+1" for a duty that ends the next day. */
export function timesOf({ start, end }: Timed): string {
  return `${clockOf(start)}–${clockOf(end)}${dayMark(dateOf(start), end)}`;
}

/** "7:30" for 7.5 hours: a planner would read "13.17" as 17 minutes past. */
export function hoursAndMinutes(hours: number): string {
  return sixtieths(Math.round(hours * 60));
}

/** As `hoursAndMinutes`, but "8" for whole hours. */
export function briefHours(hours: number): string {
  return hoursAndMinutes(hours).replace(/:00$/, "");
}

/** As `hoursAndMinutes`, with a sign unless it comes to nothing. */
export function signedHours(hours: number): string {
  const size = hoursAndMinutes(Math.abs(hours));
  return size === "0:00" ? size : `${hours < 0 ? "-" : "+"}${size}`;
}

/** "1:05" for 65 seconds. */
export function stopwatch(seconds: number): string {
  return sixtieths(Math.floor(seconds));
}

function sixtieths(whole: number): string {
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}
