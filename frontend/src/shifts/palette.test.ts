import { expect, test } from "vitest";

import { paletteOf } from "./palette";

test("twenty shifts get twenty colours, and only the nights are dark", () => {
  const shifts = Array.from({ length: 20 }, (_, index) => ({
    id: `S${index}`,
    night: index % 4 === 0,
    training: false,
  }));
  const fills = [...paletteOf(shifts).values()].map(({ fill }) => fill);
  const isDark = (fill: string) => parseFloat(fill.replace("oklch(", "")) < 0.6;

  expect(new Set(fills).size).toBe(20);
  expect(fills.map(isDark)).toEqual(shifts.map(({ night }) => night));
});
