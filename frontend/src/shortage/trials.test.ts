import { expect, test } from "vitest";

import { splitTrials } from "./trials";

test("a rule that helps is shown however many trials with more people beat it", () => {
  const trial = (open_seats: number, rule = "", helps = true) => ({
    message: "",
    added: rule ? 0 : 1,
    rule,
    open_seats,
    least_open: 0,
    standing: "",
    helps,
  });
  const trials = [
    ...[0, 1, 2, 3, 4].map((open) => trial(open)),
    trial(9, "min_rest"),
    trial(20, "max_hours", false),
  ];

  const { best, others } = splitTrials(trials);

  expect(best.map((each) => each.open_seats)).toEqual([0, 1, 2, 9]);
  expect(others.map((each) => each.open_seats)).toEqual([3, 4, 20]);
});
