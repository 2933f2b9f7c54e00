/** Pinned people and days, which a solve leaves as they are, days off included. */

import type { Calendar } from "../api/types";
import { daysBetween } from "../time/days";
import { dateIn, daysOf } from "./pieces";
import type { Block, Hold } from "./types";

/** The fewest that cover the block. */
export function holdsOver(calendar: Calendar, block: Block): Hold[] {
  const dates = daysOf(block).map((day) => dateIn(calendar, day));
  if (block.people.length === calendar.people.length) return dates.map((date) => ({ person: "", date }));
  if (dates.length === calendar.days) return block.people.map((person) => ({ person, date: null }));
  return block.people.flatMap((person) => dates.map((date) => ({ person, date })));
}

/** Those that lie wholly inside the block. */
export function holdsWithin(calendar: Calendar, { people, first, last }: Block): Hold[] {
  const chosen = new Set(people);
  return (calendar.holds as Hold[]).filter(({ person, date }) => {
    const day = date === null ? null : daysBetween(calendar.start, date);
    return (
      (person ? chosen.has(person) : chosen.size === calendar.people.length) &&
      (day === null ? last - first + 1 === calendar.days : first <= day && day <= last)
    );
  });
}

export interface Held {
  people: Set<string>;
  days: Set<number>;
  daysOf: Map<string, number[]>;
}

export function heldOf(holds: Calendar["holds"], start: string): Held {
  const held: Held = { people: new Set(), days: new Set(), daysOf: new Map() };
  for (const { person, date } of holds as Hold[]) {
    if (date === null) held.people.add(person);
    else if (!person) held.days.add(daysBetween(start, date));
    else held.daysOf.set(person, [...(held.daysOf.get(person) ?? []), daysBetween(start, date)]);
  }
  return held;
}

export function isHeld({ people, days, daysOf }: Held, person: string, day: number): boolean {
  return people.has(person) || days.has(day) || !!daysOf.get(person)?.includes(day);
}
