import {
  MutationCache,
  notifyManager,
  QueryCache,
  QueryClient,
  type QueryFilters,
} from "@tanstack/react-query";

import { ApiError } from "./client";

export const SESSION_KEY = ["session"];

// After the default timer, a component would be drawn with some of the new data, and then again with all.
notifyManager.setScheduler(queueMicrotask);

function noticeLostSession(error: Error): void {
  if (error instanceof ApiError && error.code === "not_authenticated") {
    queryClient.setQueryData(SESSION_KEY, { user: null, expired: true });
  }
}

function isRefusal(error: Error): boolean {
  return error instanceof ApiError && error.status < 500;
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeLostSession }),
  mutationCache: new MutationCache({ onError: noticeLostSession }),
  // The server may be on this machine or a closed network, so the browser being "offline" means nothing.
  defaultOptions: {
    queries: { networkMode: "always", retry: (failures, error) => failures < 1 && !isRefusal(error) },
    mutations: { networkMode: "always" },
  },
});

/** Ask again. Invalidating alone would keep the answer to a first request that is still on its way. */
export async function refresh(filters: QueryFilters): Promise<void> {
  await queryClient.cancelQueries(filters);
  await queryClient.invalidateQueries(filters);
}
