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

/** "1:05" for 65 seconds. */
export function stopwatch(seconds: number): string {
  const whole = Math.floor(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}
