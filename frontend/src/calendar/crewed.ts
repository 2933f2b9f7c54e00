import type { Calendar, Cover, Flight } from "../api/types";
import type { Aboard } from "../trips/trips";
import { groupBy, once, workKey } from "./lookup";
import type { Row, TripBar } from "./rows";

export type OnFlight = Aboard & { row: Row; bar: TripBar };
export type CrewedFlight = Flight & { readonly seats: Cover[]; readonly crew: OnFlight[] };

/** The grid needs no flight's seats or crew, so they are getters, which gather them when first read. */
export function crewed({ flights, cover }: Calendar, rows: Row[]): CrewedFlight[] {
  const seatsOn = groupBy(cover, ({ shift, date, origin }) => workKey(shift, date, origin));
  const crews = once(() => {
    const crews = flights.map((): OnFlight[] => []);
    for (const row of rows) {
      const { id, name } = row.person;
      for (const bar of row.bars.filter((each) => "trip" in each)) {
        for (const { legs } of bar.trip.duties) {
          for (const { flight, role, deadhead } of legs) {
            crews[flight]!.push({ id, name, role, deadhead, row, bar });
          }
        }
      }
    }
    return crews;
  });

  class Crewed {
    constructor(private readonly place: number) {}

    get seats() {
      const { number, date, origin } = flights[this.place]!;
      return seatsOn(workKey(number, date, origin));
    }

    get crew() {
      return crews()[this.place]!;
    }
  }
  return flights.map((flight, place) => Object.assign(new Crewed(place), flight));
}
