import { useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import { refresh } from "../api/queryClient";
import type { Job, RosterSummary } from "../api/types";

const FRESH_MS = 30_000;
const POLL_MS = 1000;

export function useCapacity(id: number, enabled = true) {
  return useQuery({
    queryKey: ["capacity", id],
    queryFn: () => body(api.GET("/api/periods/{id}/capacity/", { params: { path: { id } } })),
    staleTime: FRESH_MS,
    enabled,
  });
}

export function isActive(job: Job | null | undefined): boolean {
  return job?.state === "queued" || job?.state === "running";
}

export function useAdvice({ id, revision }: RosterSummary) {
  return useQuery({
    queryKey: ["advice", id, revision],
    queryFn: () => body(api.GET("/api/rosters/{id}/advice/", { params: { path: { id } } })),
    refetchInterval: ({ state }) => (isActive(state.data?.job) ? POLL_MS : false),
  });
}

export function refreshAdvice(rosterId: number): Promise<void> {
  return refresh({ queryKey: ["advice", rosterId] });
}
