import { expect, test } from "vitest";

import { tintOf } from "./palette";

test("twenty shifts get twenty colours, and only the nights are dark", () => {
  const shifts = Array.from({ length: 20 }, (_, index) => ({
    colour: index < 5 ? index : index - 5,
    night: index < 5,
    training: false,
  }));
  const fills = shifts.map((shift) => tintOf(shift).fill);
  const isDark = (fill: string) => parseFloat(fill.replace("oklch(", "")) < 0.6;

  expect(new Set(fills).size).toBe(20);
  expect(fills.map(isDark)).toEqual(shifts.map(({ night }) => night));
});
