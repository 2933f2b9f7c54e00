/** The choice between each place's own clock and UTC. Days stay the unit's either way. */

import { createContext, use } from "react";

import { clockOf, dateOf, dayMark, inUtc, type Timed } from "./clock";

export const ZONES = ["local", "utc"] as const;
export type Zone = (typeof ZONES)[number];

export const ZoneContext = createContext<Zone>("local");

export function useZone(): Zone {
  return use(ZoneContext);
}

export function inZone(moment: string, zone: Zone): string {
  return zone === "utc" ? inUtc(moment) : moment;
}

/** As `timesOf`. The day marks count from the local `date`, so 06:00 in Taipei is "22:00−1" in UTC. */
export function timesIn({ start, end }: Timed, zone: Zone, date = dateOf(start)): string {
  return [start, end]
    .map((moment) => inZone(moment, zone))
    .map((moment) => clockOf(moment) + dayMark(date, moment))
    .join("–");
}
