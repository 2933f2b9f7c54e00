import { useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import { refresh } from "../api/queryClient";
import type { RosterSummary } from "../api/types";

// The server checks the whole roster for each request, so a glance at another window should not ask again.
const FRESH_MS = 30_000;

export function useCalendar({ id, revision, state }: RosterSummary) {
  return useQuery({
    queryKey: ["calendar", id, revision, state],
    queryFn: () => body(api.GET("/api/rosters/{id}/calendar/", { params: { path: { id } } })),
    staleTime: FRESH_MS,
    // A new revision of the same roster replaces the old in place, which keeps the search and the scroll.
    placeholderData: (previous) => (previous?.roster.id === id ? previous : undefined),
  });
}

export function refreshCalendar(rosterId: number): Promise<void> {
  return refresh({ queryKey: ["calendar", rosterId] });
}
