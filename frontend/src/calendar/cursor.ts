import { clamp } from "@mantine/hooks";

/** A place in the grid. People's rows count from 0; the cover row lies above them. */
export interface Cell {
  row: number;
  day: number;
}

export const COVER_ROW = -1;

const PAGE_ROWS = 15;

/** Where a key takes the cursor, or null for a key that does not move it. */
export function moved({ row, day }: Cell, key: string, rows: number, days: number): Cell | null {
  const steps: Record<string, [number, number]> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    PageUp: [-PAGE_ROWS, 0],
    PageDown: [PAGE_ROWS, 0],
    Home: [0, -days],
    End: [0, days],
  };
  const step = steps[key];
  if (!step) return null;
  return {
    row: clamp(row + step[0], COVER_ROW, rows - 1),
    day: clamp(day + step[1], 0, days - 1),
  };
}

export function isSame(cell: Cell, other: Cell): boolean {
  return cell.row === other.row && cell.day === other.day;
}
