/** How the calendar is looked at, and how an address says so. */

import { SCALES } from "../calendar/axis";
import type { Filters } from "../flights/filters";
import { ZONES } from "../time/zone";

export const FACETS = ["base", "rank", "qualification"] as const;
export type Facet = (typeof FACETS)[number];

/** The parameters that have fixed values. The first is the default. */
export const CHOICES = {
  by: ["people", "flights"],
  scale: SCALES,
  zone: ZONES,
  group: ["none", ...FACETS],
  sort: ["listed", "name", "most-hours", "fewest-hours"],
} as const;
const TEXTS = ["search", ...FACETS, "date", "flight", "departs", "airport"] as const;
const FLAGS = ["violations", "open"] as const;

/** Each key is the name of its parameter. `flight`, `departs`, `airport` and `open` filter the flights. */
export type View = { [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number] } & Record<
  (typeof TEXTS)[number],
  string
> &
  Record<(typeof FLAGS)[number], boolean>;

export interface ViewState {
  view: View;
  change: (changes: Partial<View>) => void;
}

export const EVERYONE = { search: "", base: "", rank: "", qualification: "", violations: false };

export function viewOf(params: URLSearchParams): View {
  return Object.fromEntries([
    ...Object.entries(CHOICES).map(([key, values]: [string, readonly string[]]) => [
      key,
      values.find((value) => value === params.get(key)) ?? values[0],
    ]),
    ...TEXTS.map((key) => [key, params.get(key) ?? ""]),
    ...FLAGS.map((key) => [key, params.get(key) === "1"]),
  ]) as View;
}

const DEFAULT = viewOf(new URLSearchParams());

/** The parameters with this view in place of their own. Defaults are left out, and all others kept. */
export function withView(params: URLSearchParams, view: View): URLSearchParams {
  const next = new URLSearchParams(params);
  for (const key of Object.keys(DEFAULT) as (keyof View)[]) {
    const value = view[key];
    if (value === DEFAULT[key]) next.delete(key);
    else next.set(key, value === true ? "1" : String(value));
  }
  return next;
}

export function flightFiltersOf({ flight, departs, airport, open }: View): Filters {
  return { search: flight, date: departs, airport, openOnly: open };
}

export function withFlightFilters({ search, date, airport, openOnly }: Filters): Partial<View> {
  return { flight: search, departs: date, airport, open: openOnly };
}
