import { expect, test } from "vitest";

import type { MyDuty, MyMonth } from "../api/types";
import { agendaOf, daysOf, nextDuty } from "./month";

const trip = {
  date: "2027-01-30",
  days: 4,
  start: "2027-01-30T09:00:00+08:00",
  end: "2027-02-02T18:00:00+08:00",
} as MyDuty;
const early = {
  date: "2027-02-09",
  days: 1,
  start: "2027-02-09T06:00:00+08:00",
  end: "2027-02-09T14:00:00+08:00",
} as MyDuty;
const february = {
  month: "2027-02",
  duties: [trip, early],
  trips: [] as MyMonth["trips"],
  absences: [{ first_day: "2027-02-10", last_day: "2027-02-11", kind: "" }],
  published: [
    { start: "2027-01-25", days: 10 },
    { start: "2027-02-08", days: 7 },
  ],
} as MyMonth;

test("a trip begun last month takes its remaining days", () => {
  const working = daysOf(february).filter((day) => day.duties.length);
  expect(working.map(({ date }) => date)).toEqual(["2027-02-01", "2027-02-02", "2027-02-09"]);
});

test("the agenda names each stretch that is not published", () => {
  expect(agendaOf(february).map(({ type, first, last }) => [type, first, last])).toEqual([
    ["duty", "2027-01-30", "2027-02-02"],
    ["unpublished", "2027-02-04", "2027-02-07"],
    ["duty", "2027-02-09", "2027-02-09"],
    ["leave", "2027-02-10", "2027-02-11"],
    ["unpublished", "2027-02-15", "2027-02-28"],
  ]);
});

test("what is not published starts after the work that runs into it", () => {
  const duties = [{ report: "2027-02-14T22:00:00+08:00", release: "2027-02-15T09:00:00+08:00", legs: [] }];
  const trips = [{ start: duties[0]!.report, duties }] as unknown as MyMonth["trips"];
  const published = [{ start: "2027-02-08", days: 7 }] as MyMonth["published"];
  const stretches = agendaOf({ ...february, trips, published }).filter(({ type }) => type === "unpublished");
  expect(stretches.map(({ first, last }) => [first, last])).toEqual([
    ["2027-02-03", "2027-02-07"],
    ["2027-02-16", "2027-02-28"],
  ]);
});

test("a duty stays the next one until it ends", () => {
  const at = (moment: string) => nextDuty([early, trip], Date.parse(moment));
  expect(at("2027-02-02T09:59:00Z")).toBe(trip);
  expect(at("2027-02-02T10:00:00Z")).toBe(early);
  expect(at("2027-02-10T00:00:00Z")).toBeUndefined();
});
