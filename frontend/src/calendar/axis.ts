/** The days of the period that the grid shows, and where a row's bars lie among them. */

import { clamp } from "@mantine/hooks";

import { weekdayOf } from "../time/days";
import { type ClockDay, clockDayOf, shareOf } from "../time/hours";
import type { Bar, Row, Sheet } from "./sheet";
import { inLanes, type Lane, overlaps, type Span, within } from "./spans";

export const SCALES = ["month", "week", "day"] as const;
export type Scale = (typeof SCALES)[number];

/** `first` and `last` are days of the period, as every day in the grid is at every scale. */
export interface Axis {
  scale: Scale;
  first: number;
  last: number;
  /** Only at the scale of a day. */
  clock?: ClockDay;
}

/** The part of a bar that is on the axis. `place` is the bar's among its row's `bars`. */
export type Drawn<B extends Bar = Bar> = Span & Lane & { bar: B; place: number };

/** A month is the whole period. A week runs from Monday, unless that would take it out of the period. */
export function axisOf(scale: Scale, day: number, sheet: Pick<Sheet, "dates" | "timezone">): Axis {
  const { dates, timezone } = sheet;
  const end = dates.length - 1;
  if (scale === "month") return { scale, first: 0, last: end };
  if (scale === "day") return { scale, first: day, last: day, clock: clockDayOf(dates[day]!, timezone) };
  const first = clamp(day - weekdayOf(dates[day]!), 0, Math.max(0, end - 6));
  return { scale, first, last: Math.min(first + 6, end) };
}

export function runsDuring(
  { begins, ends }: Pick<Bar, "begins" | "ends">,
  { start, end }: ClockDay,
): boolean {
  return begins < end && ends > start;
}

export function drawnOn(axis: Axis, { bars }: Row): Drawn[] {
  const { first, last, clock } = axis;
  const drawn: Drawn[] = [];
  bars.forEach((bar, place) => {
    if (!(clock ? runsDuring(bar, clock) : overlaps(bar, first, last))) return;
    const span = clock ? byTheClock(bar, first, clock) : within(bar, first, last);
    drawn.push(Object.assign(span, { lane: bar.lane, lanes: bar.lanes, bar, place }));
  });
  // Bars that share a day need lanes by the clock only if their hours overlap.
  return clock ? inLanes(drawn) : drawn;
}

function byTheClock({ begins, ends }: Bar, day: number, clock: ClockDay): Span {
  const [from, to] = [shareOf(clock, begins), shareOf(clock, ends)];
  const edges: Span["edges"] = [day + Math.max(from, 0), day + Math.min(to, 1)];
  return { first: day, last: day, cutStart: from < 0, cutEnd: to > 1, edges };
}

/** A day's bars. By the clock they include what runs in from the day before. */
export function barsOn({ bars }: Row, day: number, { clock }: Axis): Bar[] {
  return bars.filter((bar) => overlaps(bar, day) || (clock && runsDuring(bar, clock)));
}
