import { expect, test } from "vitest";

import type { Cover } from "../api/types";
import { dayCoverOf, matching, type Row } from "./sheet";

const seats: Cover = {
  date: "2027-03-01",
  shift: "D",
  role: "",
  origin: "",
  count: 0,
  relief: 0,
  squad: 0,
  filled: 0,
  missing: 0,
  extra: 0,
  open: 0,
};

test("cover counts people, and standby on one shift hides no gap on another", () => {
  const cover = dayCoverOf([
    { ...seats, count: 2, filled: 5, extra: 3 },
    { ...seats, count: 3, squad: 4, filled: 2, missing: 4, open: 4 },
  ]);
  // 2 + 3 × 4 are needed, and 2 + 2 × 4 are there.
  expect(cover).toMatchObject({ needed: 14, filled: 10, open: 4, extra: 3 });
});

test.each([
  [" jose ", ["P1"]],
  ["美", ["P2"]],
  ["ｐ２", ["P2"]],
  [".*", []],
  ["", ["P1", "P2"]],
])("a search for %j finds %j", (search, ids) => {
  const rows = [{ person: { id: "P1", name: "José" } }, { person: { id: "P2", name: "林美玲" } }] as Row[];
  expect(matching(rows, search).map(({ person }) => person.id)).toEqual(ids);
});
