import i18next from "i18next";
import { expect, test } from "vitest";

import type { Calendar } from "../api/types";
import { en } from "../i18n/en";
import { formatsOf } from "../i18n/format";
import { departuresFor } from "./departures";
import { move, paste, reach } from "./gestures";
import { holdsOver, holdsWithin } from "./holds";
import { merged } from "./merge";
import { legsOf, piecesIn, piecesOf } from "./pieces";
import { editSentence } from "./sentences";
import type { Assignment, Edit } from "./types";

const date = (day: number) => `2027-03-0${day + 1}`;
const at = (day: number, hour: number) => `${date(day)}T${String(hour).padStart(2, "0")}:00:00+08:00`;

function flight(number: string, route: string, day: number, hour: number) {
  const [origin, destination] = route.split("-");
  return {
    number,
    origin,
    destination,
    date: date(day),
    departure: at(day, hour),
    arrival: at(day, hour + 3),
  };
}

const [OUT, HOME, LATE] = [
  flight("X1", "TPE-NRT", 1, 10),
  flight("X2", "NRT-TPE", 2, 5),
  flight("X3", "TPE-HKG", 2, 15),
];

function tokyo(out: number, home: number) {
  const duties = [out, home].map((place) => ({ legs: [{ flight: place, role: "cabin", deadhead: false }] }));
  return { date: date(1), days: 2, start: at(1, 9), end: at(2, 9), pinned: false, history: false, duties };
}

/** Lines such as "DN.D", a letter for each day's shift from 10:00 to 18:00. A small letter is pinned. */
function calendarOf(lines: Record<string, string>, more: object = {}, trips: Record<string, number[]> = {}) {
  const duties = Object.entries(lines).flatMap(([person, line]) =>
    [...line].flatMap((letter, day) => {
      const activity = letter.toUpperCase();
      const times = { date: date(day), days: 1, start: at(day, 10), end: at(day, 18) };
      const rest = { kind: "shift", role: "", squad: "", pinned: letter !== activity, history: false };
      return letter === "." ? [] : { person, activity, ...times, ...rest };
    }),
  );
  const people = Object.keys(lines).map((id) => ({ id, name: id, base: "TPE", trips: trips[id] ?? [] }));
  const empty = { shifts: [], flights: [], trips: [], absences: [], cover: [], holds: [] };
  return { start: date(0), days: 5, people, duties, ...empty, ...more } as unknown as Calendar;
}

const brief = (rows: Assignment[] = []) =>
  rows.map((row) => `${row.person} ${row.activity}${Number(row.date.slice(8)) - 1}`).sort();
const gist = (edit: Edit | string | null | undefined) =>
  edit && typeof edit === "object" ? [brief(edit.remove), brief(edit.add)] : edit;
const block = (people: string, first: number, last = first) => ({ people: [...people], first, last });
const seat = (shift: string, day: number, missing = 0) => ({
  shift,
  date: date(day),
  role: "",
  origin: "",
  missing,
});

test.each([
  ["to a free day", 0, 0, "b", 2, [["a D0"], ["b D2"]], false],
  [
    "onto a shift",
    0,
    0,
    "b",
    0,
    [
      ["a D0", "b N0"],
      ["a N0", "b D0"],
    ],
    true,
  ],
  [
    "onto a shift of another day",
    1,
    1,
    "b",
    -1,
    [
      ["a E1", "b N0"],
      ["a N1", "b E0"],
    ],
    true,
  ],
  [
    "onto their own next shift",
    0,
    0,
    "a",
    1,
    [
      ["a D0", "a E1"],
      ["a D1", "a E0"],
    ],
    true,
  ],
  [
    "as a run, along their own line",
    0,
    1,
    "a",
    1,
    [
      ["a D0", "a E1", "a L2"],
      ["a D1", "a E2", "a L0"],
    ],
    true,
  ],
  ["to where it is", 0, 0, "a", 0, undefined, undefined],
])("a shift moved %s", (_, first, last, person, days, expected, swaps) => {
  const calendar = calendarOf({ a: "DEL", b: "N" });
  const made = move(calendar, piecesIn(calendar, block("a", first, last)), person, days);
  expect([gist(made?.edit), made?.swaps]).toEqual([expected, swaps]);
});

test("a trip keeps its days, and swaps only with what it overlaps", () => {
  // It is home by 09:00 on day 2, an hour before that day's shift.
  const calendar = calendarOf(
    { a: "", b: "DDD" },
    { flights: [OUT, HOME], trips: [tokyo(0, 1)] },
    { a: [0] },
  );
  const load = piecesOf(calendar, "a");
  expect(reach(calendar, load, 2)).toBe(0);
  expect(gist(move(calendar, load, "b", 0)?.edit)).toEqual([
    ["a X11", "a X22", "b D1"],
    ["a D1", "b X11", "b X22"],
  ]);
  const clip = { block: block("a", 1, 2), pieces: load, cut: false };
  expect(paste(calendar, clip, block("b", 2), ["b"])).toBe("tripDays");
});

test("a pin goes with its duty wherever that has a seat", () => {
  const calendar = calendarOf({ a: "d", b: "" }, { cover: [seat("D", 0)] });
  const load = piecesOf(calendar, "a");
  expect(brief(move(calendar, load, "b", 0)?.edit.pin)).toEqual(["b D0"]);
  expect(brief(move(calendar, load, "b", 1)?.edit.pin)).toEqual([]);
  expect([reach(calendar, load, -1), reach(calendar, load, 9)]).toEqual([0, 4]);
});

test("a paste overwrites, days off included; a copy repeats, and a cut leaves its place", () => {
  const calendar = calendarOf({ a: "D.", b: "DN..N" });
  const copy = { block: block("a", 0, 1), pieces: piecesOf(calendar, "a"), cut: false };
  expect(gist(paste(calendar, copy, block("b", 0, 4), ["b"]))).toEqual([["b N1"], ["b D2"]]);
  expect(gist(paste(calendar, { ...copy, cut: true }, block("b", 3), ["b"]))).toEqual([
    ["a D0", "b N4"],
    ["b D3"],
  ]);
  expect(paste(calendar, copy, block("b", 4), ["b"])).toBe("noRoom");
  expect(paste(calendar, copy, block("a", 0), ["a", "b"])).toBeNull();
});

test("whole people and whole days are pinned as such, and a range releases only what it holds", () => {
  const holds = [
    { person: "a", date: null },
    { person: "", date: date(1) },
    { person: "a", date: date(1) },
  ];
  const calendar = calendarOf({ a: "", b: "" }, { holds });
  const blocks = [block("a", 0, 4), block("ab", 1), block("a", 1)];
  expect(blocks.map((each) => holdsOver(calendar, each))).toEqual(holds.map((hold) => [hold]));
  expect(blocks.map((each) => holdsWithin(calendar, each).length)).toEqual([2, 2, 1]);
});

test("flights are offered from where the person then is", () => {
  const flights = [OUT, HOME, LATE];
  const stranded = { ...tokyo(0, 1), duties: tokyo(0, 1).duties.slice(0, 1) };
  const calendar = calendarOf(
    { a: "", b: "", c: "" },
    { flights, trips: [stranded, tokyo(0, 1)] },
    { a: [0], b: [1] },
  );
  expect([..."abc"].map((person) => departuresFor(calendar, person, date(2)))).toEqual([
    [HOME],
    [LATE],
    [LATE],
  ]);
});

test("a partial calendar replaces its people and its seats, and leaves the rest as they were", () => {
  const flying = { flights: [LATE, OUT, HOME], trips: [tokyo(1, 2)], cover: [seat("D", 0), seat("N", 0)] };
  const held = calendarOf({ a: "D", b: "", c: "N" }, flying, { a: [0] });
  const partial = { partial: true, flights: [OUT, HOME], trips: [tokyo(0, 1)], cover: [seat("D", 0, 1)] };
  const now = merged(held, calendarOf({ a: "", b: "" }, partial, { b: [0] }));

  expect(piecesOf(now, "a")).toEqual([]);
  expect(legsOf(now, "b").map((leg) => leg.flight)).toEqual([OUT, HOME]);
  expect(now.cover).toEqual([seat("D", 0, 1), seat("N", 0)]);
  expect(now.trips).toHaveLength(1);
  expect(now.people[2]).toBe(held.people[2]);
  expect(now.duties[0]).toBe(held.duties[1]);
  expect(now.flights).toBe(held.flights);
});

test("a flight that was not listed takes its place by departure, under everyone's trips", () => {
  const early = flight("X0", "TPE-NRT", 0, 10);
  const held = calendarOf({ a: "", b: "" }, { flights: [OUT, HOME], trips: [tokyo(0, 1)] }, { a: [0] });
  const partial = { partial: true, flights: [early, HOME], trips: [tokyo(0, 1)] };
  const now = merged(held, calendarOf({ b: "" }, partial, { b: [0] }));
  expect(now.flights).toEqual([early, OUT, HOME]);
  expect([..."ab"].map((id) => legsOf(now, id).map((leg) => leg.flight.number))).toEqual([
    ["X1", "X2"],
    ["X0", "X2"],
  ]);
});

test("edits are told by what they did", async () => {
  const t = await i18next.createInstance().init({ lng: "en", resources: { en: { translation: en } } });
  const voice = { t, formats: formatsOf("en"), nameOf: (id: string) => ({ a: "Ann", b: "Bob" })[id]! };
  const calendar = calendarOf({ a: "DD", b: "N" });
  const [first, second] = piecesOf(calendar, "a");
  const edits = [
    move(calendar, [second!], "b", 0)!.edit,
    move(calendar, [first!], "b", 0)!.edit,
    move(calendar, [second!], "a", 1)!.edit,
    { hold: holdsOver(calendar, block("a", 1, 2)) },
  ];
  expect(edits.map((edit) => editSentence(edit, voice))).toEqual([
    "Moved D (Tue 2 Mar) from Ann to Bob.",
    "Swapped D (Mon 1 Mar) of Ann with N (Mon 1 Mar) of Bob.",
    "Moved D (Tue 2 Mar) of Ann to Wed 3 Mar.",
    "Pinned 2 Mar – 3 Mar for Ann.",
  ]);
});
