import { describe, expect, test } from "vitest";

import type { Calendar } from "../api/types";
import { axisOf, drawnOn } from "../calendar/axis";
import { boxOf } from "../calendar/geometry";
import { sheetOf } from "../calendar/sheet";
import { datesFrom } from "../time/days";
import { clockDayOf, HOUR_MS, hourMarksOf } from "../time/hours";
import { timesIn } from "../time/zone";
import { facetsOf, listingOf } from "./listing";
import { settled } from "./useShown";
import { viewOf, withView } from "./view";

const view = (query: string) => viewOf(new URLSearchParams(query));

function person(id: string, name: string, base: string, qualifications: string[], hours: number) {
  return { id, name, base, rank: "", qualifications, hours, trips: [] };
}

function duty(person: string, activity: string, start: string, end: string) {
  return { person, activity, date: start.slice(0, 10), days: 1, start, end, squad: "" };
}

// Chicago's clocks go back on Sunday 1 November.
const calendar = {
  start: "2026-10-29",
  days: 14,
  timezone: "America/Chicago",
  people: [
    person("P1", "José", "ORD", ["A", "B"], 8),
    person("P2", "林美玲", "", ["B"], 24),
    person("P3", "Al 10", "MDW", [], 16),
    person("P4", "Al 9", "ORD", ["B"], 0),
  ],
  duties: [
    duty("P1", "N", "2026-10-31T22:00:00-05:00", "2026-11-01T06:00:00-06:00"),
    duty("P1", "D", "2026-11-01T08:00:00-06:00", "2026-11-01T12:00:00-06:00"),
    duty("P1", "N", "2026-11-01T22:00:00-06:00", "2026-11-02T06:00:00-06:00"),
    duty("P2", "E", "2026-10-31T16:00:00-05:00", "2026-11-01T00:00:00-05:00"),
  ],
  violations: [{ person: "", cost: 0, duties: [{ person: "P2", activity: "E", date: "2026-10-31" }] }],
  soft_breaches: [{ person: "P3", cost: 5, duties: [] }],
  ...{ shifts: [], absences: [], flights: [], trips: [], cover: [], holds: [] },
} as unknown as Calendar;
const sheet = sheetOf(calendar);

describe("the address", () => {
  test("gives back the view, omits defaults and keeps what is not the view's", () => {
    const chosen = view("search=a%26b+%3D&scale=day&zone=utc&violations=1&group=rank");
    const params = withView(new URLSearchParams("version=published&base=ORD&repair=7"), chosen);
    expect(viewOf(params)).toEqual(chosen);
    expect(String(withView(params, view("")))).toBe("version=published&repair=7");
  });

  test("is passed over where it is bad, or names what the roster lacks", () => {
    const bad =
      "scale=year&zone=constructor&sort=&violations=no&date=2026-11-12&base=LAX&by=flights&group=rank";
    expect(settled(view(`${bad}&airport=X&departs=1`), sheet, facetsOf(sheet.rows))).toEqual(view(""));
  });
});

test.each([
  ["search=+jose+", "P1"],
  ["search=美", "P2"],
  ["search=ｐ２", "P2"],
  ["search=.*", ""],
  ["qualification=B&base=ORD", "P1 P4"],
  ["violations=1", "P2"],
  ["sort=name&search=al", "P4 P3"],
  ["sort=most-hours", "P2 P3 P1 P4"],
  ["group=base&sort=fewest-hours", "P3 P4 P1 P2"],
])("?%s lists %j", (query, ids) => {
  const { rows } = listingOf(sheet.rows, view(query));
  expect(rows.map(({ person }) => person.id).join(" ")).toBe(ids);
});

test("someone with two qualifications is in one group, and those with none come last", () => {
  expect(listingOf(sheet.rows, view("group=qualification")).groups).toMatchObject([
    { name: "A + B", first: 0, count: 1 },
    { name: "B", first: 1, count: 2 },
    { name: "", first: 3, count: 1 },
  ]);
});

test.each([
  [14, 0, [0, 6]],
  [14, 4, [4, 10]],
  [14, 10, [4, 10]],
  [14, 11, [7, 13]],
  [3, 2, [0, 2]],
])("of %i days from a Thursday, the week of day %i is %j", (days, day, expected) => {
  const { first, last } = axisOf("week", day, { ...sheet, dates: datesFrom("2026-10-29", days) });
  expect([first, last]).toEqual(expected);
});

describe("a day by the clock", () => {
  test.each([
    ["2026-11-01", "America/Chicago", "America/Chicago", 25, "00 01 01 02"],
    ["2027-03-14", "America/Chicago", "America/Chicago", 23, "00 01 03 04"],
    ["2027-03-14", "America/Chicago", "UTC", 23, "06 07 08 09"],
    ["2023-09-03", "America/Santiago", "America/Santiago", 23, "01 02 03 04"],
    ["2027-03-01", "Asia/Kathmandu", "UTC", 24, "19 20 21 22"],
    ["2027-03-01", "Pacific/Kiritimati", "UTC", 24, "10 11 12 13"],
  ])("%s in %s, read in %s, has %i hours from %s", (date, zone, read, length, opening) => {
    const day = clockDayOf(date, zone);
    const hours = hourMarksOf(day, read).map(({ hour }) => hour);
    expect([(day.end - day.start) / HOUR_MS, hours.length]).toEqual([length, length]);
    expect(hours.slice(0, 4).join(" ")).toBe(opening);
  });

  test("has the night that runs in, but not a duty that ends at midnight", () => {
    const axis = axisOf("day", 3, sheet);
    const [nights, evening] = sheet.rows.map((row) => drawnOn(axis, row));
    // At 10 px an hour, with the extra hour before 06:00.
    const boxes = nights!.map((part) => boxOf(part, 250, 38, 3));
    expect(boxes.map(({ left, width }) => left + width)).toEqual([70, 130, 250]);
    expect(nights!.map(({ cutStart, cutEnd, lanes }) => [cutStart, cutEnd, lanes])).toEqual([
      [true, false, 1],
      [false, false, 1],
      [false, true, 1],
    ]);
    expect(evening).toEqual([]);
  });
});

test("times in UTC are marked from the local day", () => {
  const early = { start: "2027-03-02T06:00:00+08:00", end: "2027-03-02T14:00:00+08:00" };
  expect([timesIn(early, "local"), timesIn(early, "utc")]).toEqual(["06:00–14:00", "22:00−1–06:00"]);
});

test("a row is made again only if its person, duties or violations have changed", () => {
  const kept = (changes: Partial<Calendar>) => {
    const before = sheetOf(calendar).rows;
    return sheetOf({ ...calendar, ...changes }).rows.map((row, index) => row === before[index]);
  };
  expect(kept({ duties: calendar.duties.slice(1) })).toEqual([false, true, true, true]);
  expect(kept({ violations: [] })).toEqual([true, false, true, true]);
  expect(kept({ soft_breaches: [] })).toEqual([true, true, false, true]);
});
