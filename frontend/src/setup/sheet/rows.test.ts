import { expect, test } from "vitest";

import type { Column, Row } from "../types";
import { matching, pasted, sorted } from "./rows";

function column(name: string, more: Partial<Column> = {}): Column {
  const blank = { hint: "", example: "", default: "", needed: false, options: [] };
  return { ...blank, name, file_name: name, title: name, input: "text", access: "edit", ...more };
}

const COLUMNS = [
  column("person"),
  column("name", { access: "derived" }),
  column("hours", { input: "number", title: "Credited hours" }),
];
const ROWS: Row[] = [
  ["p10", "Zoë Wu", "7:30"],
  ["p2", "Ann Wu", ""],
  ["p1", "Bob Lin", "7.25"],
].map((cells, key) => ({ id: String(key), key, cells, alert: false }));
const people = (rows: Row[]) => rows.map(({ cells }) => cells[0]);

test("ids sort by their numbers, hours by their length, and empty cells last", () => {
  expect(people(sorted(ROWS, COLUMNS, { column: 0, descending: false }))).toEqual(["p1", "p2", "p10"]);
  expect(people(sorted(ROWS, COLUMNS, { column: 2, descending: false }))).toEqual(["p1", "p10", "p2"]);
  expect(people(sorted(ROWS, COLUMNS, { column: 2, descending: true }))).toEqual(["p10", "p1", "p2"]);
});

test("a search needs every word, in any column", () => {
  expect(people(matching(ROWS, COLUMNS, "WU zoe"))).toEqual(["p10"]);
});

test("pasted cells fill the columns that can be typed in, in order", () => {
  expect(pasted('a\t8\r\n\t\r\n"b ""B""\nb"\t\r\n', COLUMNS).rows).toEqual([
    { person: "a", hours: "8" },
    { person: 'b "B"\nb' },
  ]);
});

test("headings choose the columns, and a cell that has none is told", () => {
  const { rows, strays } = pasted("credited hours\tPerson\tname\tphone\n8\ta\tAnn\t123", COLUMNS);
  expect([rows, strays]).toEqual([[{ hours: "8", person: "a" }], ["phone"]]);
  expect(pasted("a\t8\tmore", COLUMNS).strays).toEqual(["3"]);
});
