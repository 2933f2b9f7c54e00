import { useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";

const POLL_MS = 2000;

export function useUnits() {
  return useQuery({
    queryKey: ["units"],
    queryFn: () => body(api.GET("/api/units/")),
    refetchInterval: ({ state }) =>
      state.data?.some((unit) => unit.periods.some((period) => period.state === "solving")) ? POLL_MS : false,
  });
}
