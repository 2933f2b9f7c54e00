import { useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";

/** With no month, the server picks the current one in the unit's zone. */
export function useMyMonth(month: string | undefined) {
  return useQuery({
    queryKey: ["my-month", month],
    queryFn: () => body(api.GET("/api/me/roster/", { params: { query: { month } } })),
  });
}
