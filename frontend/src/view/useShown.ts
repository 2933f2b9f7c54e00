import { useMemo } from "react";

import { type Axis, axisOf } from "../calendar/axis";
import type { Sheet } from "../calendar/sheet";
import { todayIn } from "../time/days";
import { type Facets, facetsOf, type Listing, listingOf } from "./listing";
import type { View, ViewState } from "./view";

/** A view applied to a sheet. */
export interface Shown extends ViewState {
  sheet: Sheet;
  facets: Facets;
  listing: Listing;
  axis: Axis;
  today: string;
}

/** An address may name what this roster does not have. That part of it is passed over. */
export function settled(view: View, sheet: Pick<Sheet, "dates" | "flights">, facets: Facets): View {
  const { dates, flights } = sheet;
  const { departs, airport } = view;
  const among = (values: string[], value: string) => (values.includes(value) ? value : "");
  return {
    ...view,
    by: flights.length > 0 ? view.by : "people",
    base: among(facets.base, view.base),
    rank: among(facets.rank, view.rank),
    qualification: among(facets.qualification, view.qualification),
    group: view.group !== "none" && facets[view.group].length > 0 ? view.group : "none",
    date: among(dates, view.date),
    departs: departs && flights.some(({ date }) => date === departs) ? departs : "",
    airport: airport && flights.some((f) => f.origin === airport || f.destination === airport) ? airport : "",
  };
}

export function useShown(sheet: Sheet, { view: asked, change }: ViewState): Shown {
  const facets = useMemo(() => facetsOf(sheet.rows), [sheet]);
  const view = useMemo(() => settled(asked, sheet, facets), [asked, sheet, facets]);
  const { search, base, rank, qualification, violations, group, sort, scale } = view;
  const listing = useMemo(
    () => listingOf(sheet.rows, { search, base, rank, qualification, violations, group, sort }),
    [sheet, search, base, rank, qualification, violations, group, sort],
  );
  const today = todayIn(sheet.timezone);
  const day = Math.max(0, sheet.dates.indexOf(view.date || today));
  const axis = useMemo(() => axisOf(scale, day, sheet.frame), [scale, day, sheet.frame]);
  return { view, change, sheet, facets, listing, axis, today };
}
