import { useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import { queryClient, SESSION_KEY } from "../api/queryClient";

export function ofPeriod(id: number) {
  return { params: { path: { id } } };
}

export function useSetup(id: number) {
  return useQuery({
    queryKey: ["setup", id],
    queryFn: () => body(api.GET("/api/periods/{id}/setup/", ofPeriod(id))),
  });
}

/** A change to a unit's data bears on every answer about it, but for the one that the change itself gave. */
export function refreshAllBut(fresh: unknown[] = []): void {
  const spared = [SESSION_KEY, fresh].map((key) => JSON.stringify(key));
  void queryClient.invalidateQueries({
    predicate: ({ queryKey }) => !spared.includes(JSON.stringify(queryKey)),
  });
}
