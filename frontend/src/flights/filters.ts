import type { CrewedFlight, Sheet } from "../calendar/sheet";
import { folded } from "../ui/text";

/** An empty value lets every flight through. */
export interface Filters {
  date: string;
  airport: string;
  openOnly: boolean;
  search: string;
}

export const NO_FILTERS: Filters = { date: "", airport: "", openOnly: false, search: "" };

/** The flights that the period lists, with their days and airports. */
export function timetableOf(sheet: Sheet) {
  // The first legs of a trip from the last period were that period's to crew.
  const listed = sheet.flights.filter((flight) => flight.date >= sheet.dates[0]! || flight.seats.length > 0);
  return {
    listed,
    dates: [...new Set(listed.map(({ date }) => date))].sort(),
    airports: [...new Set(listed.flatMap(({ origin, destination }) => [origin, destination]))].sort(),
  };
}

const searchable = new WeakMap<CrewedFlight, string>();

/** Folding every name of an airline's month is too slow to do again for each key pressed. */
function textOf(flight: CrewedFlight): string {
  let text = searchable.get(flight);
  if (text === undefined) {
    const { number, origin, destination, aircraft, crew } = flight;
    const people = crew.flatMap(({ id, name }) => [id, name]);
    text = folded([number, `${origin}-${destination}`, aircraft, ...people].join("\n"));
    searchable.set(flight, text);
  }
  return text;
}

export function filtered(flights: CrewedFlight[], { date, airport, openOnly, search }: Filters) {
  const wanted = folded(search).trim().replaceAll("–", "-");
  return flights.filter(
    (flight) =>
      (!date || flight.date === date) &&
      (!airport || flight.origin === airport || flight.destination === airport) &&
      (!openOnly || flight.seats.some(({ open }) => open > 0)) &&
      (!wanted || textOf(flight).includes(wanted)),
  );
}
