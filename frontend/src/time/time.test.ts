import { expect, test } from "vitest";

import { briefHours, signedHours, stopwatch, timesOf } from "./clock";
import { addDays, addMonths, datesOfMonth, daysBetween, isMonth, isWeekend, todayIn } from "./days";

test("days are counted across months, years and changes of the clocks", () => {
  expect(addDays("2028-02-28", 2)).toBe("2028-03-01");
  expect(addDays("2027-01-01", -1)).toBe("2026-12-31");
  expect(daysBetween("2026-10-31", "2026-11-02")).toBe(2);
});

test("months have their real lengths and wrap round the year", () => {
  expect(["2027-02", "2028-02", "2027-12"].map((month) => datesOfMonth(month).length)).toEqual([28, 29, 31]);
  expect([addMonths("2027-01", -1), addMonths("2027-12", 1)]).toEqual(["2026-12", "2028-01"]);
});

test("only a real month is taken from an address", () => {
  expect(["2027-03", "2027-13", "2027-00", "2027-3", "2027-03-01", ""].filter(isMonth)).toEqual(["2027-03"]);
});

test("the weekend is Saturday and Sunday", () => {
  const fridayToMonday = ["2027-03-05", "2027-03-06", "2027-03-07", "2027-03-08"];
  expect(fridayToMonday.map(isWeekend)).toEqual([false, true, true, false]);
});

test("today is the unit's, from its midnight", () => {
  expect(todayIn("Asia/Taipei", new Date("2027-02-28T15:59:59Z"))).toBe("2027-02-28");
  expect(todayIn("Asia/Taipei", new Date("2027-02-28T16:00:00Z"))).toBe("2027-03-01");
  expect(todayIn("America/Chicago", new Date("2027-03-01T05:00:00Z"))).toBe("2027-02-28");
});

test.each([
  ["2027-03-01T06:00:00+08:00", "2027-03-01T14:00:00+08:00", "06:00–14:00"],
  ["2026-10-31T22:00:00-05:00", "2026-11-01T06:00:00-06:00", "22:00–06:00+1"],
  ["2027-01-30T09:00:00Z", "2027-02-02T00:00:00Z", "09:00–00:00+3"],
])("a duty from %s to %s reads %s", (start, end, text) => {
  expect(timesOf({ start, end })).toBe(text);
});

test("a stopwatch never rounds up to a second not yet reached", () => {
  expect([0, 59.9, 60, 1800].map(stopwatch)).toEqual(["0:00", "0:59", "1:00", "30:00"]);
});

test("hours are written to the nearest minute", () => {
  expect([0, 7.5, 13.1666, 45.999, 100].map(briefHours)).toEqual(["0", "7:30", "13:10", "46", "100"]);
});

test("a balance of hours is signed, unless it rounds to nothing", () => {
  expect([70.8333, -1.25, -0.5, -0.001].map(signedHours)).toEqual(["+70:50", "-1:15", "-0:30", "0:00"]);
});
