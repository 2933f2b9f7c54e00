import { expect, test } from "vitest";

import { stepPath } from "./steps";

test("each value is held until the next, on a logarithmic height", () => {
  // 99, 9 and 0 above the lowest are log 100, log 10 and log 1: the top, the middle and the bottom.
  const samples = [
    { seconds: 1, value: 104 },
    { seconds: 2, value: 14 },
    { seconds: 8, value: 5 },
  ];
  expect(stepPath(samples, 10)).toBe("M10 0H20V50H80V100H100");
});

test("a single value at the very start is a flat line", () => {
  expect(stepPath([{ seconds: 0, value: 3 }], 0)).toBe("M0 100H100");
});
