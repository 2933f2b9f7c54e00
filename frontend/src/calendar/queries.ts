import { useQuery } from "@tanstack/react-query";

import { api, body } from "../api/client";
import { queryClient, refresh } from "../api/queryClient";
import type { Calendar, Period, RosterSummary } from "../api/types";
import { merged } from "../editing/merge";

const keyOf = (rosterId: number) => ["calendar", rosterId];

export function cachedCalendar(rosterId: number): Calendar | undefined {
  return queryClient.getQueryData(keyOf(rosterId));
}

/** It stays fresh until `followPeriod` finds otherwise, and then only what has changed is fetched. */
export function useCalendar({ id, period }: Pick<RosterSummary, "id" | "period">) {
  return useQuery({
    queryKey: keyOf(id),
    async queryFn() {
      // A draft that someone else has just opened differs little from the version that it came from.
      const published = queryClient.getQueryData<Period>(["period", period])?.published;
      const held = cachedCalendar(id) ?? (published ? cachedCalendar(published.id) : undefined);
      const params = { path: { id }, query: { since: held?.stamp } };
      return merged(held, await body(api.GET("/api/rosters/{id}/calendar/", { params })));
    },
    staleTime: Infinity,
    structuralSharing: false,
    // Another version of the period replaces this one in place, which keeps the filters and the scroll.
    placeholderData: (previous) => (previous?.roster.period === period ? previous : undefined),
  });
}

export function refreshCalendar(rosterId: number): Promise<void> {
  return refresh({ queryKey: keyOf(rosterId) });
}

/** Keeps the calendar that an edit gave, unless a later one has come meanwhile. */
export function storeCalendar(calendar: Calendar): void {
  const { id, revision } = calendar.roster;
  void queryClient.cancelQueries({ queryKey: keyOf(id) });
  if ((cachedCalendar(id)?.roster.revision ?? 0) <= revision) queryClient.setQueryData(keyOf(id), calendar);
}

/** Has those of a period's calendars asked for again that it shows to be out of date. */
export function followPeriod(period: Period, before: Period | undefined): void {
  const versionIn = (each: Period, id: unknown) => [each.draft, each.published].find((one) => one?.id === id);
  const gist = (each: Period, id: unknown) => {
    const roster = versionIn(each, id);
    return [each.edition, roster?.revision, roster?.state, roster?.waived].join();
  };
  void queryClient.invalidateQueries(
    {
      queryKey: ["calendar"],
      predicate({ queryKey: [, id], state }) {
        const held = state.data as Calendar | undefined;
        const roster = versionIn(period, id);
        const [, revision, edition] = held?.stamp.split(".") ?? [];
        const revised = edition !== period.edition.replaceAll("-", "");
        if (!roster) {
          // A draft that the period no longer has was discarded, and there is nothing to ask for.
          if (held?.roster.period !== period.id || held.roster.state === "draft") return false;
          return revised || held.roster.state === "published";
        }
        if (before && gist(before, id) !== gist(period, id)) return true;
        return (
          !!held && (revised || roster.revision > Number(revision) || roster.state !== held.roster.state)
        );
      },
    },
    // A large calendar can take longer to come than the wait between two polls.
    { cancelRefetch: false },
  );
}
