import { clamp } from "@mantine/hooks";
import type { RefObject } from "react";

import type { Axis } from "../calendar/axis";
import type { Cell } from "../calendar/cursor";
import type { Bar, Row, TripBar } from "../calendar/sheet";
import type { Point } from "./CommandMenu";

/** What gestures need to know of the grid. */
export interface Surface {
  scroller: RefObject<HTMLDivElement | null>;
  rows: Row[];
  /** The first and the last of those that are drawn. */
  drawn: [number, number];
  axis: Axis;
  /** In pixels. */
  dayWidth: number;
  /** What the names, the totals and the head cover of the scroller, in pixels. */
  insets: { left: number; right: number; top: number };
  scrollTo: (cell: Cell) => void;
  openTrip: (row: Row, bar: TripBar) => void;
}

export interface Hit extends Cell {
  bar?: Bar;
  /** On the row's name or totals, and so on none of its days. */
  aside: boolean;
}

export function hitAt({ scroller, rows, axis, dayWidth }: Surface, { x, y }: Point): Hit | null {
  const element = document.elementFromPoint(x, y);
  const track = element?.closest("[role=row]")?.querySelector<HTMLElement>("[data-row]");
  if (!element || !track || !scroller.current?.contains(track)) return null;
  const row = Number(track.dataset.row);
  const column = Math.floor((x - track.getBoundingClientRect().left) / dayWidth);
  const place = element.closest<HTMLElement>("[data-bar]")?.dataset.bar;
  return {
    row,
    day: clamp(axis.first + column, axis.first, axis.last),
    bar: place === undefined ? undefined : rows[row]?.bars[Number(place)],
    aside: !track.contains(element),
  };
}
