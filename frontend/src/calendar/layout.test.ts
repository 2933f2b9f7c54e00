import { describe, expect, test } from "vitest";

import { COVER_ROW, moved } from "./cursor";
import { boxOf, columnsOf, rowHeightOf } from "./geometry";
import { inLanes, overlaps, type Span, spanOf } from "./spans";

const span = (first: number, last = first): Span => ({ first, last, cutStart: false, cutEnd: false });

describe("a span in February", () => {
  test.each([
    ["inside", "2027-02-03", 2, span(2, 3)],
    ["ending on the last day", "2027-02-27", 2, span(26, 27)],
    ["running past the end", "2027-02-28", 2, { ...span(27), cutEnd: true }],
    ["begun in January", "2027-01-30", 4, { ...span(0, 1), cutStart: true }],
    ["a night begun the evening before", "2027-01-31", 1, { ...span(0), cutStart: true }],
  ])("%s", (_, date, length, expected) => {
    expect(spanOf(date, length, "2027-02-01", 28)).toEqual(expected);
  });
});

describe("lanes", () => {
  test("only the spans that overlap are made thinner", () => {
    const placed = inLanes([span(0, 2), span(1), span(2), span(3)]);
    expect(placed.map(({ lane, lanes }) => `${lane}/${lanes}`)).toEqual(["0/2", "1/2", "1/2", "0/1"]);
  });

  test("no bar ever covers another or leaves its row", () => {
    let seed = 1;
    const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
    for (let round = 0; round < 200; round++) {
      const firsts = Array.from({ length: 8 }, () => below(12));
      const bars = inLanes(firsts.map((first) => span(first, first + below(3))));
      const height = rowHeightOf(bars);
      const boxes = bars.map((bar) => boxOf(bar, 26, height));
      const clashes = boxes.flatMap((a, index) =>
        boxes
          .slice(index + 1)
          .filter((b) => a.left < b.left + b.width && b.left < a.left + a.width)
          .filter((b) => a.top < b.top + b.height && b.top < a.top + a.height),
      );
      const busiest = Math.max(...firsts.map((day) => bars.filter((bar) => overlaps(bar, day)).length));

      expect(clashes).toEqual([]);
      expect(boxes.filter((box) => box.height < 12 || box.top + box.height > height)).toEqual([]);
      expect(Math.max(...bars.map(({ lanes }) => lanes))).toBe(busiest);
    }
  });
});

describe("columns", () => {
  const total = (width: number, days: number) => {
    const { name, day, totals } = columnsOf(width, days, 136);
    return name + days * day + totals;
  };

  test("a month and a week exactly fill a 1440 px screen less the panel and a scroll bar", () => {
    expect([total(1125, 31), total(1125, 7)]).toEqual([1125, 1125]);
  });

  test("a year scrolls rather than shrinking its days past reading", () => {
    expect(total(1425, 364)).toBeGreaterThan(364 * 24);
  });
});

describe("the cursor in 3 rows of 7 days", () => {
  test.each([
    ["ArrowUp", { row: COVER_ROW, day: 6 }],
    ["ArrowRight", { row: 0, day: 6 }],
    ["PageDown", { row: 2, day: 6 }],
    ["Home", { row: 0, day: 0 }],
    ["Tab", null],
  ])("%s from the top right", (key, expected) => {
    expect(moved({ row: 0, day: 6 }, key, 3, 7)).toEqual(expected);
  });
});
