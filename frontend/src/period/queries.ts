import { queryOptions, useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import { queryClient, refresh } from "../api/queryClient";
import type { Period, RosterSummary } from "../api/types";
import { followPeriod } from "../calendar/queries";

const POLL_MS = 2000;
const SOLVING_POLL_MS = 500;

const keyOf = (id: number) => ["period", id];

function periodQuery(id: number) {
  return queryOptions({
    queryKey: keyOf(id),
    async queryFn({ signal }) {
      const period = await body(api.GET("/api/periods/{id}/", { params: { path: { id } } }));
      if (!signal.aborted) followPeriod(period, queryClient.getQueryData(keyOf(id)));
      return period;
    },
  });
}

/** Polled while the page is visible, so that it follows solves, edits and data whoever changes them. */
export function usePeriod(id: number) {
  return useQuery({
    ...periodQuery(id),
    refetchInterval: ({ state }) =>
      state.data !== undefined && (state.data.state === "solving" ? SOLVING_POLL_MS : POLL_MS),
  });
}

/** The period that the page has already loaded. It adds no poll of its own. */
export function useLoadedPeriod(id: number): Period | undefined {
  return useQuery({ ...periodQuery(id), staleTime: Infinity }).data;
}

export function refreshPeriod(id: number): Promise<void> {
  return refresh({ queryKey: keyOf(id) });
}

/** Puts an edit's figures in the header at once. A poll that is on its way may predate the edit. */
export function storeDraft(draft: RosterSummary): void {
  void queryClient.cancelQueries({ queryKey: keyOf(draft.period) });
  queryClient.setQueryData<Period>(
    keyOf(draft.period),
    (period) => period && { ...period, draft, state: period.state === "solving" ? "solving" : "draft" },
  );
}
