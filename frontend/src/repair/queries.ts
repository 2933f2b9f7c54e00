import { useMutation, useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import { queryClient, refresh } from "../api/queryClient";
import type { Period } from "../api/types";
import { refreshPeriod } from "../period/queries";
import { isActive } from "../shortage/queries";
import type { Disruption } from "./types";

const POLL_MS = 400;

const keyOf = (period: Period) => ["repair", period.id];

/** Whether proposals are still waiting depends on the draft, so each of its revisions asks again. */
export function useRepair(period: Period) {
  return useQuery({
    queryKey: [...keyOf(period), period.draft?.id, period.draft?.revision],
    queryFn: () => body(api.GET("/api/periods/{id}/repair/", { params: { path: { id: period.id } } })),
    refetchInterval: ({ state }) => (isActive(state.data?.repair?.job) ? POLL_MS : false),
    placeholderData: (previous) => previous,
  });
}

async function refreshAll(period: Period): Promise<void> {
  await Promise.all([refreshPeriod(period.id), refresh({ queryKey: keyOf(period) })]);
}

export function useReport(period: Period, onStarted?: () => void) {
  return useMutation({
    mutationFn: (disruption: Disruption) =>
      body(api.POST("/api/periods/{id}/repair/", { params: { path: { id: period.id } }, body: disruption })),
    onSuccess(repair) {
      queryClient.setQueriesData({ queryKey: keyOf(period) }, { repair });
      onStarted?.();
    },
    onSettled: () => void refreshAll(period),
  });
}

export function useStop(period: Period, job: number) {
  return useMutation({
    mutationFn: () => body(api.POST("/api/jobs/{id}/cancel/", { params: { path: { id: job } } })),
    onSettled: () => refresh({ queryKey: keyOf(period) }),
  });
}

export function useApply(period: Period, job: number) {
  return useMutation({
    mutationFn: (proposal: number) =>
      body(api.POST("/api/jobs/{id}/apply/", { params: { path: { id: job } }, body: { proposal } })),
    onSettled: () => refreshAll(period),
  });
}
