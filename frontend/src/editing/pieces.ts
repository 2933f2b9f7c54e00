/** A calendar as the things that a scheduler takes hold of: single shifts and whole trips. */

import type { Calendar, CalendarTrip, Duty, Flight, Person } from "../api/types";
import { workKey } from "../calendar/lookup";
import { spanOf } from "../calendar/spans";
import { addDays } from "../time/days";
import { nameOf } from "../ui/text";
import type { Assignment, Block } from "./types";

export interface Piece {
  person: string;
  rows: Assignment[];
  /** Days of the period. */
  first: number;
  last: number;
  /** Milliseconds. */
  start: number;
  end: number;
  isTrip: boolean;
  pinned: boolean;
  /** Begun in an earlier period's roster, and so not this one's to move. */
  history: boolean;
}

export interface Leg {
  row: Assignment;
  flight: Flight;
  pinned: boolean;
}

/** Names a shift on a day or, with an origin, a leg. */
export function workOf({ activity, date, origin }: Pick<Assignment, "activity" | "date" | "origin">): string {
  return workKey(activity, date, origin);
}

export function rowKey(row: Assignment): string {
  return [workOf(row), row.person, row.role, row.kind, row.squad].join("\n");
}

type Line = { person: Person; duties: Duty[] };
const linesByCalendar = new WeakMap<Calendar, Map<string, Line>>();

function lineOf(calendar: Calendar, id: string): Line | undefined {
  let lines = linesByCalendar.get(calendar);
  if (!lines) {
    lines = new Map(calendar.people.map((person): [string, Line] => [person.id, { person, duties: [] }]));
    for (const duty of calendar.duties) lines.get(duty.person)?.duties.push(duty);
    linesByCalendar.set(calendar, lines);
  }
  return lines.get(id);
}

export function personIn(calendar: Calendar, id: string): Person | undefined {
  return lineOf(calendar, id)?.person;
}

export function nameIn(calendar: Calendar, id: string): string {
  return nameOf(personIn(calendar, id) ?? { id, name: "" });
}

export function dateIn(calendar: Calendar, day: number): string {
  return addDays(calendar.start, day);
}

export function daysOf({ first, last }: Pick<Block, "first" | "last">): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

/** Without a role, a deadhead. */
export function legRow(person: string, { number, date, origin }: Flight, role: string | null): Assignment {
  const kind = role === null ? "deadhead" : "flight";
  return { person, activity: number, date, origin, kind, role: role ?? "", squad: "" };
}

function legsOn(calendar: Calendar, person: string, trip: CalendarTrip): Leg[] {
  return trip.duties
    .flatMap(({ legs }) => legs)
    .map(({ flight: place, role, deadhead }) => {
      const flight = calendar.flights[place]!;
      return {
        flight,
        pinned: trip.pinned,
        row: { ...legRow(person, flight, deadhead ? null : role), role },
      };
    });
}

/** In order of departure. */
export function legsOf(calendar: Calendar, person: string): Leg[] {
  return (personIn(calendar, person)?.trips ?? [])
    .flatMap((place) => legsOn(calendar, person, calendar.trips[place]!))
    .sort((a, b) => Date.parse(a.flight.departure) - Date.parse(b.flight.departure));
}

/** In order of time. */
export function piecesOf(calendar: Calendar, person: string): Piece[] {
  const line = lineOf(calendar, person);
  if (!line) return [];
  const piece = (of: Duty | CalendarTrip, rows: Assignment[]): Piece => {
    const { first, last } = spanOf(of.date, of.days, calendar.start, calendar.days);
    const [start, end] = [Date.parse(of.start), Date.parse(of.end)];
    const { pinned, history } = of;
    return { person, rows, first, last, start, end, isTrip: "duties" in of, pinned, history };
  };
  return [
    ...line.duties.map((duty) => {
      const { activity, date, role, kind, squad } = duty;
      return piece(duty, [{ person, activity, date, role, kind, squad, origin: "" }]);
    }),
    ...line.person.trips.map((place) => {
      const trip = calendar.trips[place]!;
      return piece(
        trip,
        legsOn(calendar, person, trip).map(({ row }) => row),
      );
    }),
  ].sort((a, b) => a.start - b.start);
}

/** Those that touch the block and can be edited. */
export function piecesIn(calendar: Calendar, { people, first, last }: Block): Piece[] {
  return people
    .flatMap((person) => piecesOf(calendar, person))
    .filter((piece) => !piece.history && piece.first <= last && piece.last >= first);
}

export function rowsOf(pieces: Piece[]): Assignment[] {
  return pieces.flatMap(({ rows }) => rows);
}
