/** What the screen and the printout both say of a view. */

import type { TFunction } from "i18next";

import type { Shown } from "./useShown";
import { FACETS, type View } from "./view";

export function zoneNote({ view, sheet }: Shown, t: TFunction): string {
  const zone = sheet.timezone;
  if (view.by === "flights") return t(view.zone === "utc" ? "view.flightsInUtc" : "flights.localTimes");
  if (view.zone === "utc") return t("view.inUtc", { zone });
  return t(sheet.flights.length > 0 ? "view.inLocal" : "calendar.zone", { zone });
}

/** The filters on people that are in force, each with the change that lifts it. */
export function filterNotes(view: View, t: TFunction): { label: string; lift: Partial<View> }[] {
  const facets = FACETS.filter((facet) => view[facet]).map((facet) => ({
    label: t("view.filter", { facet: t(`view.facets.${facet}`), value: view[facet] }),
    lift: { [facet]: "" },
  }));
  return view.violations ? [...facets, { label: t("view.violations"), lift: { violations: false } }] : facets;
}
