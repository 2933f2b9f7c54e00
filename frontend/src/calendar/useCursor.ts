import { clamp, useDebouncedCallback } from "@mantine/hooks";
import { useMemo, useState } from "react";

import type { Axis } from "./axis";
import { type Cell, COVER_ROW, isSame } from "./cursor";
import type { Row } from "./sheet";

const HOVER_DELAY_MS = 250;

/** A cell that follows its person when an edit sorts the rows anew. */
type Mark = Cell & { person?: string };

export type Cursor = ReturnType<typeof useCursor>;

/** The cell selected by key, click or tap, the range that it ends, and the cell under the mouse. */
export function useCursor(rows: Row[], axis: Axis) {
  const [chosen, setChosen] = useState<Mark>({ row: COVER_ROW, day: 0 });
  const [corner, setCorner] = useState<Mark | null>(null);
  const [wanted, setHeld] = useState(false);
  const [detailed, setDetailed] = useState(false);
  const [hovered, setHovered] = useState<Cell | null>(null);
  const hoverSoon = useDebouncedCallback(setHovered, HOVER_DELAY_MS);

  const places = useMemo(() => new Map(rows.map(({ person }, row) => [person.id, row])), [rows]);
  const markOf = ({ row, day }: Cell): Mark => ({ row, day, person: rows[row]?.person.id });
  const rowOf = ({ person }: Mark) => (person === undefined ? COVER_ROW : places.get(person));

  // A filter may have taken away the row that was chosen, or another week its day. The keys then go on
  // from nearby, but nothing is selected, so that no command falls on a cell that nobody chose.
  const row = rowOf(chosen);
  const selected = {
    row: row ?? Math.min(chosen.row, rows.length - 1),
    day: clamp(chosen.day, axis.first, axis.last),
  };
  const held = wanted && row !== undefined && selected.day === chosen.day;
  const cornerRow = corner && held ? rowOf(corner) : undefined;
  const anchor = corner && cornerRow !== undefined ? { row: cornerRow, day: corner.day } : selected;

  function hover(cell: Cell | null) {
    if (cell && hovered && isSame(cell, hovered)) return;
    hoverSoon.cancel();
    setHovered(null);
    if (cell) hoverSoon(cell);
  }

  /** With `from`, it selects the range between the two. */
  function select(cell: Cell, from?: Cell) {
    setChosen(markOf(cell));
    setCorner(from ? markOf(from) : null);
    setHeld(true);
    setDetailed(true);
  }

  function hideDetails() {
    setDetailed(false);
    hover(null);
  }

  function dismiss() {
    setHeld(false);
    hideDetails();
  }

  const visited = chosen.row !== COVER_ROW || chosen.day > 0;
  const lastDay = visited && chosen.day === selected.day ? chosen.day : undefined;
  return {
    selected,
    anchor,
    held,
    detailed: held && detailed && isSame(anchor, selected),
    hovered,
    lastDay,
    select,
    hover,
    hideDetails,
    dismiss,
  };
}
