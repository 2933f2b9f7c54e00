import { keepPreviousData, skipToken, useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import type { components } from "../api/schema";
import type { Period, RosterSummary } from "../api/types";

type Schemas = components["schemas"];

export type ChangedLine = Schemas["ChangedLine"];
export type Difference = Schemas["Difference"];
export type Restoring = Schemas["Restoring"];
export type Retimed = Schemas["Retimed"];
export type Told = Schemas["Told"];
export type Version = Schemas["Version"];

/** The version that edits, solves and restoring start from. */
export function currentOf({ draft, published }: Period): RosterSummary | null {
  return draft ?? published;
}

export function isInUse({ state }: RosterSummary): boolean {
  return state === "draft" || state === "published";
}

function standingOf(period: Period) {
  const current = currentOf(period);
  return [period.edition, current?.id, current?.revision];
}

export function useVersions(period: Period, enabled = true) {
  return useQuery({
    queryKey: ["period", period.id, "versions", ...standingOf(period)],
    queryFn: () => body(api.GET("/api/periods/{id}/rosters/", { params: { path: { id: period.id } } })),
    placeholderData: keepPreviousData,
    enabled,
  });
}

export interface Pair {
  before: RosterSummary;
  after: RosterSummary;
}

/** While another page or search of the same two versions loads, the last one stays. */
export function useDifference(period: Period, pair: Pair | null, search = "", page = 1) {
  const compared = [pair?.before, pair?.after].map((side) => `${side?.id}.${side?.revision}`).join();
  return useQuery({
    queryKey: ["difference", compared, period.edition, search, page],
    queryFn: pair
      ? () =>
          body(
            api.GET("/api/rosters/{id}/difference/", {
              params: { path: { id: pair.after.id }, query: { against: pair.before.id, search, page } },
            }),
          )
      : skipToken,
    placeholderData: (previous, asked) => (asked?.queryKey[1] === compared ? previous : undefined),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
}

export function useRestoring(period: Period, { id }: RosterSummary) {
  return useQuery({
    queryKey: ["restoring", id, ...standingOf(period)],
    queryFn: () => body(api.GET("/api/rosters/{id}/restore/", { params: { path: { id } } })),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
}

/** The published version's duties that the plan has since moved. Only a change of data can alter the answer. */
export function useRetimed({ edition }: Period, { id, checked }: RosterSummary, enabled = true) {
  return useQuery({
    queryKey: ["retimed", id, edition],
    queryFn: () => body(api.GET("/api/rosters/{id}/retimed/", { params: { path: { id } } })),
    placeholderData: (previous, asked) => (asked?.queryKey[1] === id ? previous : undefined),
    staleTime: Infinity,
    enabled: enabled && checked,
  });
}
