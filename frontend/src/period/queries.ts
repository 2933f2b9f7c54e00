import { useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import { refresh } from "../api/queryClient";

const POLL_MS = 500;

/** A period carries its latest job, so polling it follows a solve whoever started it. */
export function usePeriod(id: number) {
  return useQuery({
    queryKey: ["period", id],
    queryFn: () => body(api.GET("/api/periods/{id}/", { params: { path: { id } } })),
    refetchInterval: ({ state }) => (state.data?.state === "solving" ? POLL_MS : false),
  });
}

export function refreshPeriod(id: number): Promise<void> {
  return refresh({ queryKey: ["period", id] });
}
