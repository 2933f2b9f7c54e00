/**
 * The server writes a duty's start and end with the unit's offset. The wall clock is read from that
 * text, not converted, because a browser's zone data may be older than the server's.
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

/** "19:00–08:00+1" for a duty that ends the next day. */
export function timesOf({ start, end }: Timed): string {
  const later = daysBetween(dateOf(start), dateOf(end));
  return `${clockOf(start)}–${clockOf(end)}${later ? `+${later}` : ""}`;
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
