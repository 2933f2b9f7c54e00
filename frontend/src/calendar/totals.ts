import type { Calendar } from "../api/types";

export type HoursColumn = "hours" | "block_hours" | "duty_hours" | "hours_away";

/** The columns that follow the days. */
export interface TotalColumns {
  hours: HoursColumn[];
  fatigue: boolean;
  width: number;
}

const HOURS_WIDTH = 48;
const FATIGUE_WIDTH = 80;
const PADDING = 8;

/** It gives up its room to the hours of flying, unless a rule limits it. */
export function showsFatigue({ flights, people }: Pick<Calendar, "flights" | "people">): boolean {
  return flights.length === 0 || people.some((person) => person.fatigue_limit !== null);
}

export function totalColumnsOf(flying: boolean, fatigue: boolean): TotalColumns {
  const hours: HoursColumn[] = flying ? ["hours", "block_hours", "duty_hours", "hours_away"] : ["hours"];
  return { hours, fatigue, width: hours.length * HOURS_WIDTH + (fatigue ? FATIGUE_WIDTH : 0) + PADDING };
}
