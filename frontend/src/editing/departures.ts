import type { Calendar, Flight } from "../api/types";
import { legsOf, personIn } from "./pieces";

/** The flights of a date that leave from where the person then is, while they are not in the air. */
export function departuresFor(calendar: Calendar, person: string, date: string): Flight[] {
  const flown = legsOf(calendar, person).map(({ flight }) => flight);
  const base = personIn(calendar, person)?.base;
  return calendar.flights.filter((flight) => {
    if (flight.date !== date) return false;
    const earlier = flown.filter(({ departure }) => Date.parse(departure) < Date.parse(flight.arrival));
    const last = earlier.at(-1);
    if (!last) return !base || flight.origin === base;
    return Date.parse(last.arrival) <= Date.parse(flight.departure) && last.destination === flight.origin;
  });
}
