/** Where things fall among a run of days. Days are counted from the run's first, which is 0. */

import { daysBetween } from "../time/days";

/** The days `first` to `last`, both included. A cut end goes on beyond the run. */
export interface Span {
  first: number;
  last: number;
  cutStart: boolean;
  cutEnd: boolean;
  /** It has only the later half of its first day, or the earlier half of its last. */
  halfStart?: boolean;
  halfEnd?: boolean;
  /** Exactly where it begins and ends, if it is drawn by the clock. */
  edges?: [number, number];
}

export interface Lane {
  lane: number;
  /** How many lanes the spans that overlap this one, directly or not, need between them. */
  lanes: number;
}

/**
 * The span of something that takes `length` days from `date` and is known to reach into the run.
 * A night begun the evening before takes none of the run's days, and is shown on the first.
 */
export function spanOf(date: string, length: number, start: string, days: number): Span {
  const first = daysBetween(start, date);
  const last = first + length - 1;
  const clamp = (day: number) => Math.min(Math.max(day, 0), days - 1);
  return { first: clamp(first), last: clamp(last), cutStart: first < 0, cutEnd: last >= days };
}

export function overlaps(span: Span, first: number, last = first): boolean {
  return span.first <= last && span.last >= first;
}

/** The part of a span that lies in the days `first` to `last`, which it must overlap. */
export function within(span: Span, first: number, last: number): Span {
  return {
    first: Math.max(span.first, first),
    last: Math.min(span.last, last),
    cutStart: span.cutStart || span.first < first,
    cutEnd: span.cutEnd || span.last > last,
    halfStart: span.halfStart && span.first >= first,
    halfEnd: span.halfEnd && span.last <= last,
  };
}

/** Where it begins and ends, in days from the run's start. */
export function edgesOf({ first, last, halfStart, halfEnd, edges }: Span): [number, number] {
  return edges ?? [first + (halfStart ? 0.5 : 0), last + (halfEnd ? 0.5 : 1)];
}

/**
 * Stacks overlapping spans in as few lanes as possible, and writes its lane on each.
 * Spans that begin on one day keep their order.
 */
export function inLanes<T extends Span>(spans: T[]): (T & Lane)[] {
  let cluster: Lane[] = [];
  let laneEnds: number[] = [];
  return spans
    .toSorted((a, b) => a.first - b.first)
    .map((span) => {
      const [from, to] = edgesOf(span);
      if (laneEnds.every((end) => end <= from)) [cluster, laneEnds] = [[], []];
      const free = laneEnds.findIndex((end) => end <= from);
      const lane = free < 0 ? laneEnds.length : free;
      laneEnds[lane] = to;
      const bar = Object.assign(span, { lane, lanes: 1 });
      cluster.push(bar);
      for (const member of cluster) member.lanes = laneEnds.length;
      return bar;
    });
}
