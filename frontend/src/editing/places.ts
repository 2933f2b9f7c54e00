/** What someone could be given on a day: each seat of each shift, and each place in a squad. */

import type { Calendar, Shift } from "../api/types";
import { freeSquadName, MEMBER_ROLE, squadsOf, squadsOn } from "../squads/squads";

export interface Place {
  shift: Shift;
  role: string;
  squad: string;
  /** People still wanted there. */
  open: number;
}

/** Over several `dates`, the seats of any of them. Those that are open come first. */
export function placesOn(calendar: Calendar, dates: string[]): Place[] {
  const cover = calendar.cover.filter(({ date, origin }) => !origin && dates.includes(date));
  const everySquad = squadsOf(calendar.duties, calendar.people);
  const places = calendar.shifts.flatMap((shift) => {
    const found = new Map<string, Place>();
    const offer = (role: string, squad: string, open: number) => {
      const key = `${role}\n${squad}`;
      found.set(key, { shift, role, squad, open: open + (found.get(key)?.open ?? 0) });
    };
    const seats = cover.filter((seat) => seat.shift === shift.id);
    const squads = dates.flatMap((date) => squadsOn(everySquad, date, shift.id));
    for (const seat of seats) offer(seat.role, seat.squad ? freeSquadName(squads) : "", seat.missing);
    for (const { date, name, role, leaders, members } of squads) {
      const led = seats.filter((seat) => seat.date === date && seat.squad);
      const size = led.find((seat) => seat.role === role)?.squad ?? 0;
      offer(MEMBER_ROLE, name, Math.max(0, size - 1 - members.length));
      if (leaders.length === 0) for (const seat of led) offer(seat.role, name, 1);
    }
    if (seats.length === 0) offer("", "", 0);
    return [...found.values()];
  });
  return places.sort((a, b) => Number(b.open > 0) - Number(a.open > 0));
}
