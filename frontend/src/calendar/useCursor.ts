import { clamp, useDebouncedCallback } from "@mantine/hooks";
import { type FocusEvent, type KeyboardEvent, type MouseEvent, type PointerEvent, useState } from "react";

import type { Axis } from "./axis";
import { type Cell, COVER_ROW, moved } from "./cursor";

const HOVER_DELAY_MS = 250;

interface Options {
  rows: number;
  /** Of the period: the keys take the cursor beyond the axis, which `scrollTo` must then move. */
  days: number;
  axis: Axis;
  dayWidth: number;
  scrollTo: (cell: Cell) => void;
  /** Opens the cell's trip, or the row's `bar` of that number, and says whether there was one. */
  open: (cell: Cell, bar?: number) => boolean;
}

/** The cell whose details are shown: the one selected by key, click or tap, else the one under the mouse. */
export function useCursor({ rows, days, axis, dayWidth, scrollTo, open }: Options) {
  const [chosen, setChosen] = useState<Cell>({ row: COVER_ROW, day: 0 });
  // A search may have taken away the row that was chosen, or another week its day.
  const selected = { row: Math.min(chosen.row, rows - 1), day: clamp(chosen.day, axis.first, axis.last) };
  const [held, setHeld] = useState(false);
  const [hovered, setHovered] = useState<Cell | null>(null);
  const hoverSoon = useDebouncedCallback(setHovered, HOVER_DELAY_MS);

  function hover(cell: Cell | null) {
    if (cell && isSame(cell, hovered)) return;
    hoverSoon.cancel();
    setHovered(null);
    if (cell) hoverSoon(cell);
  }

  function select(cell: Cell) {
    setChosen(cell);
    setHeld(true);
    scrollTo(cell);
  }

  function dismiss() {
    setHeld(false);
    hover(null);
  }

  function cellAt({ target, clientX }: MouseEvent): Cell | null {
    const track = (target as Element).closest<HTMLElement>("[data-row]");
    if (!track) return null;
    const day = Math.floor((clientX - track.getBoundingClientRect().left) / dayWidth);
    return { row: Number(track.dataset.row), day: clamp(axis.first + day, axis.first, axis.last) };
  }

  const handlers = {
    onPointerMove: (event: PointerEvent) => hover(event.pointerType === "mouse" ? cellAt(event) : null),
    onPointerLeave: () => hover(null),
    onScroll: () => hover(null),
    onClick(event: MouseEvent<HTMLElement>) {
      // React also sends here the clicks on the details, which lie outside the grid in the document.
      if (!event.currentTarget.contains(event.target as Node)) return;
      const cell = cellAt(event);
      const bar = (event.target as Element).closest<HTMLElement>("[data-bar]")?.dataset.bar;
      if (cell && bar !== undefined && open(cell, Number(bar))) {
        setChosen(cell);
        dismiss();
      } else if (cell && !(held && isSame(cell, selected))) select(cell);
      else dismiss();
    },
    onKeyDown(event: KeyboardEvent) {
      if (event.key === "Escape") dismiss();
      if (held && (event.key === "Enter" || event.key === " ") && open(selected)) event.preventDefault();
      const cell = event.altKey || event.metaKey ? null : moved(selected, event.key, rows, days);
      if (!cell) return;
      event.preventDefault();
      select(cell);
    },
    onFocus(event: FocusEvent<HTMLElement>) {
      if (event.target.matches(":focus-visible")) setHeld(true);
    },
    onBlur: dismiss,
  };

  const visited = chosen.row !== COVER_ROW || chosen.day > 0;
  const lastDay = visited && chosen.day === selected.day ? chosen.day : undefined;
  return { cell: held ? selected : hovered, held, lastDay, select, handlers };
}

function isSame(cell: Cell, other: Cell | null): boolean {
  return cell.row === other?.row && cell.day === other.day;
}
