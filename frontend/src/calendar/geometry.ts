import { clamp } from "@mantine/hooks";

import type { Scale } from "./axis";
import { edgesOf, type Lane, type Span } from "./spans";

export const DAY_HEADER_HEIGHT = 38;
export const COVER_HEIGHT = 32;
export const HEAD_HEIGHT = DAY_HEADER_HEIGHT + COVER_HEIGHT;
export const HEADING_HEIGHT = 26;

const ROW_HEIGHT = 28;
/** A week's and a day's bars have two lines of text. */
const LANE_HEIGHT: Record<Scale, number> = { month: 16, week: 35, day: 35 };
/** The least and the most. */
const DAY_WIDTH: Record<Scale, [number, number]> = { month: [26, 260], week: [96, 400], day: [720, 4000] };
const LEAST_BAR_WIDTH = 4;
const EASY_DAY_WIDTH = 34;
const LEAST_BESIDE_TOTALS = 504;

/** Widths in pixels. */
export interface Columns {
  name: number;
  day: number;
  totals: number;
  /** A phone has no room to hold the totals beside the names; there they scroll with the days. */
  totalsStay: boolean;
}

export function columnsOf(width: number, days: number, totals: number, scale: Scale = "month"): Columns {
  const [narrowest, widest] = DAY_WIDTH[scale];
  const easy = Math.max(EASY_DAY_WIDTH, narrowest);
  const totalsStay = width - totals >= LEAST_BESIDE_TOTALS;
  const shared = width - (totalsStay ? totals : 0);
  const least = totalsStay ? clamp(shared - days * easy, 156, 216) : 112;
  const room = shared - least;
  const day = clamp(Math.floor(room / days), totalsStay ? narrowest : easy, widest);
  // Days are whole pixels so that their lines are sharp; the names take what that leaves over.
  return { name: least + Math.max(0, room - day * days), day, totals, totalsStay };
}

export function rowHeightOf(bars: Lane[], scale: Scale = "month"): number {
  const lanes = bars.reduce((most, bar) => Math.max(most, bar.lanes), 1);
  return Math.max(ROW_HEIGHT, lanes * LANE_HEIGHT[scale] + 5);
}

/**
 * A bar's box within its row's days, which begin with the day `origin`.
 * It is inset from the grid's lines, except at a cut end and where it is drawn by the clock.
 */
export function boxOf(bar: Span & Partial<Lane>, dayWidth: number, rowHeight: number, origin = 0) {
  const { cutStart, cutEnd, edges, lane = 0, lanes = 1 } = bar;
  const [from, to] = edgesOf(bar);
  const inset = edges ? 0 : dayWidth < 40 ? 1 : 3;
  const left = Math.round((from - origin) * dayWidth) + (cutStart ? 0 : inset + 1);
  const right = Math.round((to - origin) * dayWidth) - (cutEnd ? 0 : inset);
  const pitch = (rowHeight - 5) / lanes;
  return { left, width: Math.max(right - left, LEAST_BAR_WIDTH), top: 3 + lane * pitch, height: pitch - 2 };
}
