import type { Column, Row } from "../types";
import { shownText } from "./rows";

const CHARACTER = 7.4;
const PADDING = 22;
const SORT_MARK = 10;
const [NARROWEST, WIDEST] = [56, 300];
const LONGEST_HEADING_LINE = 10;

/** A Chinese character is as wide as two Latin ones, and capitals and digits are wider than most. */
function lengthOf(text: string): number {
  const count = (kind: RegExp) => text.match(kind)?.length ?? 0;
  return text.length + count(/[\u2e80-\uffef]/g) + 0.35 * count(/[A-Z]/g) + 0.1 * count(/\d/g);
}

/** Only some rows are drawn, so the browser cannot fit the columns to them. A long heading wraps. */
export function widthOf(column: Column, at: number, rows: Row[]): number {
  const title = lengthOf(column.title);
  const longestWord = Math.max(...column.title.split(/ |(?<=[\u2e80-\uffef])/).map(lengthOf));
  const heading = Math.max(longestWord, title > LONGEST_HEADING_LINE ? title * 0.62 : title);
  const least = column.input === "date" ? 10 : column.input === "text" && column.access === "edit" ? 7 : 0;
  const text = rows.reduce(
    (most, { cells }) => Math.max(most, lengthOf(shownText(column, cells[at]!))),
    least,
  );
  const width = Math.max(heading * CHARACTER + SORT_MARK, text * CHARACTER) + PADDING;
  return Math.round(Math.min(WIDEST, Math.max(NARROWEST, width)));
}
