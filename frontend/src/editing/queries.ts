import { keepPreviousData, queryOptions, useInfiniteQuery, useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import type { Calendar, Cover } from "../api/types";
import type { Edit } from "./types";

export const MOST_TRIALS = 100;

function changesBefore(id: number, before?: number) {
  return body(api.GET("/api/periods/{id}/changes/", { params: { path: { id }, query: { before } } }));
}

/** Publishing and waiving are logged too, and make no new stamp. */
function logKey({ roster, stamp }: Calendar) {
  return [roster.period, stamp, roster.state, roster.waived];
}

export function latestChangesQuery(calendar: Calendar) {
  return queryOptions({
    queryKey: ["changes", ...logKey(calendar)],
    queryFn: () => changesBefore(calendar.roster.period),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

export function useHistory(calendar: Calendar) {
  return useInfiniteQuery({
    queryKey: ["history", ...logKey(calendar)],
    queryFn: ({ pageParam }) => changesBefore(calendar.roster.period, pageParam),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: ({ changes, more }) => (more ? changes.at(-1)!.id : undefined),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

/** What the checker would say of each edit by itself. */
export function trialsQuery({ roster: { id }, stamp }: Calendar, edits: Edit[]) {
  const trials = edits.map(({ remove, add }) => ({ remove, add }));
  return queryOptions({
    queryKey: ["trials", stamp, trials],
    queryFn: () =>
      body(api.POST("/api/rosters/{id}/trials/", { params: { path: { id } }, body: { edits: trials } })),
    enabled: edits.length > 0,
    staleTime: Infinity,
    gcTime: 10_000,
  });
}

export function useCandidates({ roster: { id }, stamp }: Calendar, { date, shift, role, origin }: Cover) {
  const params = { path: { id }, query: { date, shift, role, origin } };
  return useQuery({
    queryKey: ["candidates", stamp, params],
    queryFn: () => body(api.GET("/api/rosters/{id}/candidates/", { params })),
    // A list redraws a flight whenever it scrolls back in.
    staleTime: Infinity,
    placeholderData: keepPreviousData,
  });
}
