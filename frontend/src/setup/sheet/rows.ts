import { folded } from "../../ui/text";
import type { Cells, Column, Row } from "../types";

export interface Sorting {
  column: number;
  descending: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** A choice is shown by its label. */
export function shownText(column: Column, text: string): string {
  return (column.input === "choice" && column.options.find(({ value }) => value === text)?.text) || text;
}

/** The rows that hold every word of the search. */
export function matching(rows: Row[], columns: Column[], search: string): Row[] {
  const words = folded(search).split(/\s+/).filter(Boolean);
  if (!words.length) return rows;
  return rows.filter(({ cells }) => {
    const texts = columns.map((column, at) => (column.input === "flag" ? "" : shownText(column, cells[at]!)));
    const text = folded(texts.join("\n"));
    return words.every((word) => text.includes(word));
  });
}

function numberOf(text: string): number {
  const [whole, minutes = 0] = text.split(":").map(Number);
  return whole! + minutes / 60;
}

/** Empty cells come last either way. */
export function sorted(rows: Row[], columns: Column[], sorting: Sorting | null): Row[] {
  if (!sorting) return rows;
  const { column, descending } = sorting;
  const compare = (a: string, b: string) =>
    columns[column]!.input === "number" ? numberOf(a) - numberOf(b) : collator.compare(a, b);
  return rows.toSorted(({ cells: first }, { cells: second }) => {
    const [a, b] = [first[column]!, second[column]!];
    return a && b ? compare(a, b) * (descending ? -1 : 1) : Number(!a) - Number(!b);
  });
}

/** What a spreadsheet puts on the clipboard: tabs between cells, and quotes round one with a line break. */
function gridOf(text: string): string[][] {
  const grid: string[][] = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g)) {
    grid.at(-1)!.push((quoted?.replaceAll('""', '"') ?? plain!).trim());
    if (end !== "\t") grid.push([]);
  }
  return grid.filter((cells) => cells.some(Boolean));
}

export interface Pasted {
  columns: Column[];
  rows: Cells[];
  /** The headings, or the places from 1, of cells that belong to no column. */
  strays: string[];
}

/** A first row of headings, as on screen or in a plan's file, says which column is which. */
export function pasted(text: string, all: Column[]): Pasted {
  const grid = gridOf(text);
  const typed = all.filter(({ access }) => access === "edit" || access === "fixed");
  const headed = (grid[0] ?? []).map((heading) =>
    all.find(({ title, name, file_name }) => [title, name, file_name].map(folded).includes(folded(heading))),
  );
  const hasHeadings = 2 * headed.filter(Boolean).length > headed.length;
  const headings = hasHeadings ? grid.shift()! : [];
  const places: (Column | undefined)[] = hasHeadings ? headed : typed;
  const strays = new Set<string>();
  const rows = grid.map((cells) => {
    const row: Cells = {};
    cells.forEach((cell, at) => {
      const column = places[at];
      if (cell && (!column || column.name in row)) strays.add(headings[at] || String(at + 1));
      else if (cell && column!.access !== "derived") row[column!.name] = cell;
    });
    return row;
  });
  const columns = all.filter(({ name }) => rows.some((row) => name in row));
  return { columns, rows, strays: [...strays] };
}
