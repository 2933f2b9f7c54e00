/** The address names the version shown: `?version=published` or an id. Without it, the current one. */

import { useSearchParams } from "react-router";

import type { Period, RosterSummary } from "../api/types";
import { currentOf } from "./queries";

const PARAMETER = "version";

export function useAskedVersion(): string {
  return useSearchParams()[0].get(PARAMETER) ?? "";
}

/** Undefined where the address names a version that the period does not carry, such as an alternative. */
export function inUseAs(asked: string, period: Period): RosterSummary | null | undefined {
  if (!asked) return currentOf(period);
  if (asked === "published") return period.published ?? period.draft;
  return (
    [period.draft, period.published].find((roster) => roster && String(roster.id) === asked) ?? undefined
  );
}

/** Shows a version or, given none, the current one. The calendar's view stays in the address. */
export function useShowVersion(period: Period) {
  const [params, setParams] = useSearchParams();
  return (roster?: RosterSummary | null) => {
    const next = new URLSearchParams(params);
    if (!roster || roster.id === currentOf(period)?.id) next.delete(PARAMETER);
    else next.set(PARAMETER, roster.state === "published" ? "published" : String(roster.id));
    if (next.get(PARAMETER) !== params.get(PARAMETER)) setParams(next, { replace: true });
  };
}
