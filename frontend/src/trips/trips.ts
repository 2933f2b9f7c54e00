/** What every screen says of a trip. Its legs name their flights by place in the answer's list. */

import type { Flight, FlightDuty, Trip } from "../api/types";
import type { Tint } from "../shifts/palette";
import { clockOf, hoursBetween } from "../time/clock";

export interface Aboard {
  id: string;
  name: string;
  role: string;
  deadhead: boolean;
}

export const LAYOVER_TINT: Tint = { fill: "#e2ecfb", ink: "#1a3b6b", edge: "#4a7dc8" };
export const DAY_RETURN_TINT: Tint = { fill: "#dff3ef", ink: "#14504a", edge: "#3a9c8e" };

export function tripTint(trip: Trip): Tint {
  return trip.duties.length > 1 ? LAYOVER_TINT : DAY_RETURN_TINT;
}

export function flightsOf<F extends Flight>(duties: FlightDuty[], flights: F[]): F[] {
  return duties.flatMap(({ legs }) => legs.map(({ flight }) => flights[flight]!));
}

/** The airport at which a duty ends. */
export function endOf(duty: FlightDuty, flights: Flight[]): string {
  return flights[duty.legs.at(-1)!.flight]!.destination;
}

/** Where the crew sleep; for a trip of one duty, the places that it calls at. */
export function stationsOf({ duties }: Trip, flights: Flight[]): string[] {
  if (duties.length > 1) return duties.slice(0, -1).map((duty) => endOf(duty, flights));
  const legs = flightsOf(duties, flights);
  const calls = new Set(legs.map(({ destination }) => destination));
  if (calls.size > 1) calls.delete(legs[0]!.origin);
  return [...calls];
}

/** "TPE–NRT–TPE". Legs that do not connect show their gap. */
export function routeOf(duties: FlightDuty[], flights: Flight[]): string {
  return flightsOf(duties, flights)
    .map(({ origin, destination }, index, legs) => {
      const from = index === 0 ? origin : origin === legs[index - 1]!.destination ? "" : ` / ${origin}`;
      return `${from}–${destination}`;
    })
    .join("");
}

/** The roles in which a trip's legs are operated. */
export function rolesOf({ duties }: Trip): string[] {
  const operated = duties.flatMap(({ legs }) => legs).filter(({ deadhead }) => !deadhead);
  return [...new Set(operated.map(({ role }) => role))];
}

export function totalsOf({ duties }: Trip, flights: Flight[]) {
  const sum = (hours: (duty: FlightDuty) => number) => duties.reduce((all, duty) => all + hours(duty), 0);
  const legs = flightsOf(duties, flights);
  return {
    hours: sum((duty) => duty.hours),
    block_hours: sum((duty) => duty.block_hours),
    duty_hours: sum((duty) => hoursBetween(duty.report, duty.release)),
    hours_away: hoursBetween(legs[0]!.departure, legs.at(-1)!.arrival),
  };
}

/** Each duty's report and release, in days after the midnight that opens the trip's first day. */
export function dutyDays({ start, duties }: Trip): [number, number][] {
  const [hour = 0, minute = 0] = clockOf(start).split(":").map(Number);
  const at = (moment: string) => (hour + minute / 60 + hoursBetween(start, moment)) / 24;
  return duties.map(({ report, release }) => [at(report), at(release)]);
}

/** Those who operate, by role in the order given and then as met; deadheads come last. */
export function byRole<T extends Aboard>(people: T[], roles: string[] = []) {
  const working = people.filter(({ deadhead }) => !deadhead);
  return {
    roles: [...new Set([...roles, ...working.map(({ role }) => role)])].map((role) => ({
      role,
      people: working.filter((person) => person.role === role),
    })),
    deadheads: people.filter(({ deadhead }) => deadhead),
  };
}
