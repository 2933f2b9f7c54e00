import type { Calendar, CalendarTrip, Flight } from "../api/types";
import { keepingLast } from "../calendar/lookup";
import { workOf } from "./pieces";

const flightKey = ({ number, date, origin }: Flight) => workOf({ activity: number, date, origin });

const placesOf = keepingLast(
  (flights: Flight[]) => new Map(flights.map((flight, place) => [flightKey(flight), place])),
);

/** The calendar that was `held`, brought up to date. What concerns other people stays the same objects. */
export function merged(held: Calendar | undefined, answer: Calendar): Calendar {
  if (!held || !answer.partial) return answer;
  const changed = new Map(answer.people.map((person) => [person.id, person]));
  const replaced = <T extends { person: string }>(old: T[], fresh: T[]) =>
    changed.size ? [...old.filter(({ person }) => !changed.has(person)), ...fresh] : old;

  const flights = allFlights(held.flights, answer.flights);
  const renumbered = renumbering(flights);
  const trips = flights === held.flights ? [...held.trips] : renumbered(held);
  // New trips take the places that nobody uses any longer, so that a day of edits does not grow the list.
  const used = new Set(held.people.flatMap((person) => (changed.has(person.id) ? [] : person.trips)));
  const free = [...trips.keys()].filter((place) => !used.has(place));
  const places = renumbered(answer).map((trip) => {
    const place = free.pop() ?? trips.length;
    trips[place] = trip;
    return place;
  });

  return {
    ...answer,
    partial: false,
    shifts: unlessEqual(held.shifts, answer.shifts),
    holds: unlessEqual(held.holds, answer.holds),
    people: held.people.map((person) => {
      const fresh = changed.get(person.id);
      return fresh ? { ...fresh, trips: fresh.trips.map((place) => places[place]!) } : person;
    }),
    duties: replaced(held.duties, answer.duties),
    absences: replaced(held.absences, answer.absences),
    cover: mergedCover(held.cover, answer.cover),
    flights,
    trips,
  };
}

function unlessEqual<T>(old: T, fresh: T): T {
  return JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh;
}

function allFlights(old: Flight[], fresh: Flight[]): Flight[] {
  const known = placesOf(old);
  const unknown = fresh.filter((flight) => !known.has(flightKey(flight)));
  if (unknown.length === 0) return old;
  return [...old, ...unknown].sort((a, b) => Date.parse(a.departure) - Date.parse(b.departure));
}

/** Gives a calendar's trips with their legs numbered by place among `flights`. */
function renumbering(flights: Flight[]): (calendar: Calendar) => CalendarTrip[] {
  const places = placesOf(flights);
  return (calendar) =>
    calendar.trips.map((trip) => ({
      ...trip,
      duties: trip.duties.map((duty) => ({
        ...duty,
        legs: duty.legs.map((leg) => ({
          ...leg,
          flight: places.get(flightKey(calendar.flights[leg.flight]!))!,
        })),
      })),
    }));
}

/** Each shift or leg that is named has all its seats replaced, where they stood. */
function mergedCover(old: Calendar["cover"], fresh: Calendar["cover"]): Calendar["cover"] {
  if (fresh.length === 0) return old;
  const keyOf = ({ shift, date, origin }: (typeof old)[number]) => workOf({ activity: shift, date, origin });
  const waiting = new Map<string, typeof old>();
  for (const seat of fresh) waiting.set(keyOf(seat), [...(waiting.get(keyOf(seat)) ?? []), seat]);
  // An airline has thousands of seats, and only the few that may match need a key.
  const named = new Set(fresh.map(({ shift }) => shift));
  const inPlace = old.flatMap(
    (seat) => (named.has(seat.shift) && waiting.get(keyOf(seat))?.splice(0)) || seat,
  );
  return [...inPlace, ...[...waiting.values()].flat()];
}
