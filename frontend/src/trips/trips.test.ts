import { describe, expect, test } from "vitest";

import type { Calendar, CalendarTrip, Flight, MyMonth, Violation } from "../api/types";
import { boxOf } from "../calendar/geometry";
import { cellOf, flightsTogether, sheetOf, type TripBar } from "../calendar/sheet";
import { dutyMarks, stationsIn } from "../calendar/TripBar";
import { daysOf } from "../crew/month";
import { filtered, NO_FILTERS } from "../flights/filters";
import { timesOf, todayAt } from "../time/clock";
import { routeOf, stationsOf, totalsOf } from "./trips";

const OFFSETS: Record<string, string> = { TPE: "+08:00", HKG: "+08:00", NRT: "+09:00", LAX: "-08:00" };

/** Times are as "02T23:00", in March 2027. */
function flight(number: string, origin: string, leaves: string, destination: string, lands: string): Flight {
  const [departure, arrival] = [
    `2027-03-${leaves}:00${OFFSETS[origin]}`,
    `2027-03-${lands}:00${OFFSETS[destination]}`,
  ];
  return { number, date: departure.slice(0, 10), origin, destination, departure, arrival, aircraft: "" };
}

const flights = [
  flight("R1", "TPE", "02T00:30", "LAX", "01T20:30"),
  flight("R2", "LAX", "03T00:00", "TPE", "04T06:00"),
  flight("R3", "TPE", "04T20:00", "NRT", "04T23:00"),
  flight("R3", "NRT", "05T10:00", "TPE", "05T12:00"),
  flight("R5", "TPE", "05T18:00", "HKG", "05T20:00"),
  flight("R6", "HKG", "05T21:00", "TPE", "05T23:00"),
];

/** From each duty's flights. It reports at the first departure and is released at the last arrival. */
function trip(days: number, ...duties: number[][]): CalendarTrip {
  const [first, last] = [flights[duties[0]![0]!]!, flights[duties.at(-1)!.at(-1)!]!];
  return {
    date: first.date,
    days,
    start: first.departure,
    end: last.arrival,
    duties: duties.map((legs) => ({
      report: flights[legs[0]!]!.departure,
      release: flights[legs.at(-1)!]!.arrival,
      legs: legs.map((flight) => ({ flight, role: "cabin", deadhead: false })),
    })),
  } as CalendarTrip;
}

const [america, japan, turn] = [trip(3, [0], [1]), trip(2, [2], [3]), trip(1, [4, 5])];

const seat = { role: "cabin", count: 2, relief: 0, squad: 0, filled: 2, missing: 0, extra: 0, open: 0 };
const calendar = {
  start: "2027-03-01",
  days: 7,
  people: [
    { id: "a", name: "José", base: "TPE", trips: [0, 1] },
    { id: "b", name: "林美玲", base: "TPE", trips: [1, 2] },
  ],
  flights,
  trips: [america, japan, turn],
  cover: [
    { ...seat, date: "2027-03-05", shift: "R3", origin: "NRT" },
    { ...seat, date: "2027-03-05", shift: "R5", origin: "TPE", filled: 1, missing: 1, open: 1 },
  ],
  violations: [{ person: "a", duties: [{ person: "a", activity: "R3", date: "2027-03-05", origin: "NRT" }] }],
  ...{ duties: [], shifts: [], absences: [], soft_breaches: [], holds: [] },
} as unknown as Calendar;
const sheet = sheetOf(calendar);
const [jose, lin] = sheet.rows.map(({ bars }) => bars as TripBar[]) as [TripBar[], TripBar[]];

test("a trip is known by its layovers, or else by where it calls", () => {
  expect([america, turn].map((each) => stationsOf(each, flights))).toEqual([["LAX"], ["HKG"]]);
  expect(routeOf(trip(3, [0], [3]).duties, flights)).toBe("TPE–LAX / NRT–TPE");
});

test("hours are elapsed, though the clock goes back over the date line", () => {
  expect(totalsOf(america, flights)).toMatchObject({ duty_hours: 12 + 14, hours_away: 53.5 });
  expect(timesOf({ start: flights[0]!.departure, end: flights[0]!.arrival })).toBe("00:30–20:30−1");
  expect(todayAt(flights[1]!.departure, Date.parse("2027-03-03T07:59:00Z"))).toBe("2027-03-02");
});

test.each([
  [90, ["NRT", "LAX", "HKG"]],
  [80, ["NRT", "LAX", "+1"]],
  [60, ["NRT", "+2"]],
  [30, ["NRT"]],
])("a bar of %i px shows %j", (width, shown) => {
  expect(stationsIn(width, ["NRT", "LAX", "HKG"])).toEqual(shown);
});

describe("in the calendar", () => {
  test("two long trips halve the day that they share, but a trip of one day gets a lane", () => {
    const [before, after] = jose.map((bar) => boxOf(bar, 24, 28));
    expect([before!.left + before!.width, after!.left]).toEqual([3.5 * 24 - 1, 3.5 * 24 + 2]);
    expect([jose, lin].map((bars) => bars.map(({ lanes }) => lanes))).toEqual([
      [1, 1],
      [2, 2],
    ]);
  });

  test("duties are marked by the unit's clock, and not beyond a cut end", () => {
    // At an hour a pixel from 2 March: 00:30 to 12:30, and 16:00 on the 3rd to 06:00 on the 4th.
    expect(dutyMarks(jose[0]!, { left: 24, width: 72 }, 24)).toEqual([
      { left: 1, width: 12 },
      { left: 40, width: 14 },
    ]);
    expect(dutyMarks(jose[0]!, { left: 24, width: 24 }, 24)).toHaveLength(1);
  });

  test("a violation marks one person's trip, not everyone's who flies it", () => {
    const [violation] = calendar.violations as [Violation];
    expect([...jose, ...lin].map((bar) => bar.violations)).toEqual([[], [violation], [], []]);
    expect(cellOf(violation, sheet)).toEqual({ row: 0, day: 4 });
  });

  test("a day's flights add up by role", () => {
    expect(flightsTogether(sheet.cover[4]!.seats)).toMatchObject([{ count: 4, filled: 3, open: 1 }]);
    expect(calendar.cover[0]!.count).toBe(2);
  });
});

test.each([
  [{ date: "2027-03-05", airport: "HKG" }, [4, 5]],
  [{ openOnly: true }, [4]],
  [{ search: "jose" }, [0, 1, 2, 3]],
  [{ search: "tpe–nrt" }, [2]],
  [{ search: "美玲", airport: "LAX" }, []],
])("the flights that match %j are %j", (filters, places) => {
  const found = filtered(sheet.flights, { ...NO_FILTERS, ...filters });
  expect(found.map((each) => sheet.flights.indexOf(each))).toEqual(places);
});

test("a crew member's days name where each night is spent", () => {
  const trips = [trip(4, [0], [1, 2], [3])];
  const month = { month: "2027-03", trips, flights, duties: [], absences: [], published: [] };
  const days = daysOf(month as unknown as MyMonth).slice(0, 6);
  expect(days.map((day) => day.trips[0]?.station)).toEqual([
    undefined,
    "LAX",
    "NRT",
    "NRT",
    "NRT",
    undefined,
  ]);
});
