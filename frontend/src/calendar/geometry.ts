import { clamp } from "@mantine/hooks";

import { edgesOf, type Lane, type Span } from "./spans";

export const DAY_HEADER_HEIGHT = 38;
export const COVER_HEIGHT = 32;
export const HEAD_HEIGHT = DAY_HEADER_HEIGHT + COVER_HEIGHT;

const ROW_HEIGHT = 28;
const LANE_HEIGHT = 16;
const MIN_DAY_WIDTH = 26;
const EASY_DAY_WIDTH = 34;
const MAX_DAY_WIDTH = 260;
const LEAST_BESIDE_TOTALS = 504;

/** Widths in pixels. */
export interface Columns {
  name: number;
  day: number;
  totals: number;
  /** A phone has no room to hold the totals beside the names; there they scroll with the days. */
  totalsStay: boolean;
}

export function columnsOf(width: number, days: number, totals: number): Columns {
  const totalsStay = width - totals >= LEAST_BESIDE_TOTALS;
  const shared = width - (totalsStay ? totals : 0);
  const least = totalsStay ? clamp(shared - days * EASY_DAY_WIDTH, 156, 216) : 112;
  const room = shared - least;
  const day = clamp(Math.floor(room / days), totalsStay ? MIN_DAY_WIDTH : EASY_DAY_WIDTH, MAX_DAY_WIDTH);
  // Days are whole pixels so that their lines are sharp; the names take what that leaves over.
  return { name: least + Math.max(0, room - day * days), day, totals, totalsStay };
}

export function rowHeightOf(bars: Lane[]): number {
  return Math.max(ROW_HEIGHT, ...bars.map(({ lanes }) => lanes * LANE_HEIGHT + 5));
}

/** A bar's box within its row's days. It is inset from the grid's lines, except at a cut end. */
export function boxOf(bar: Span & Partial<Lane>, dayWidth: number, rowHeight: number) {
  const { cutStart, cutEnd, lane = 0, lanes = 1 } = bar;
  const [from, to] = edgesOf(bar);
  const inset = dayWidth < 40 ? 1 : 3;
  const left = Math.floor(from * dayWidth) + (cutStart ? 0 : inset + 1);
  const right = Math.floor(to * dayWidth) - (cutEnd ? 0 : inset);
  const pitch = (rowHeight - 5) / lanes;
  return { left, width: right - left, top: 3 + lane * pitch, height: pitch - 2 };
}
