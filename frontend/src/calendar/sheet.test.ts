import { expect, test } from "vitest";

import type { Cover } from "../api/types";
import { dayCoverOf } from "./sheet";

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
