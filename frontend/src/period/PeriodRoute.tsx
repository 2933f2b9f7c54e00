import type { ReactNode } from "react";
import { useParams, useSearchParams } from "react-router";

import type { Period, RosterSummary } from "../api/types";
import { Loaded } from "../ui/Loaded";
import { NotFound } from "../ui/NotFound";
import { usePeriod } from "./queries";

export interface Shown {
  period: Period;
  roster: RosterSummary | null;
  /** Why the period could not be refreshed. */
  error: Error | null;
}

interface Props {
  children: (shown: Shown) => ReactNode;
}

/** Loads the period that the address names, and picks the version that it asks for. */
export function PeriodRoute({ children }: Props) {
  const { id = "" } = useParams();
  if (!/^\d+$/.test(id)) return <NotFound />;
  return (
    <PeriodLoader key={id} id={Number(id)}>
      {children}
    </PeriodLoader>
  );
}

function PeriodLoader({ id, children }: Props & { id: number }) {
  const query = usePeriod(id);
  const wantsPublished = useSearchParams()[0].get("version") === "published";
  return (
    <Loaded query={query}>
      {(period) => {
        const { draft, published } = period;
        const roster = wantsPublished ? (published ?? draft) : (draft ?? published);
        return children({ period, roster, error: query.error });
      }}
    </Loaded>
  );
}
