import { IconCalendarPlus, IconProgress } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useParams, useSearchParams } from "react-router";

import type { Period } from "../api/types";
import { RosterCalendar } from "../calendar/RosterCalendar";
import { SolveStrip } from "../solve/SolveStrip";
import { ErrorAlert } from "../ui/ErrorAlert";
import { Loaded } from "../ui/Loaded";
import { NotFound } from "../ui/NotFound";
import { Notice } from "../ui/Notice";
import { PageTitle } from "../ui/PageTitle";
import { PeriodHeader } from "./PeriodHeader";
import classes from "./PeriodPage.module.css";
import { usePeriod } from "./queries";

export function PeriodPage() {
  const { id = "" } = useParams();
  return /^\d+$/.test(id) ? <PeriodLoader key={id} id={Number(id)} /> : <NotFound />;
}

function PeriodLoader({ id }: { id: number }) {
  const query = usePeriod(id);
  return (
    <Loaded query={query}>
      {(period) => (
        <div className={classes.page}>
          <ErrorAlert error={query.error} />
          <PeriodView period={period} />
        </div>
      )}
    </Loaded>
  );
}

function PeriodView({ period }: { period: Period }) {
  const { t } = useTranslation();
  const [params, setParams] = useSearchParams();
  const { draft, published } = period;
  const roster = params.get("version") === "published" ? (published ?? draft) : (draft ?? published);
  return (
    <>
      <PageTitle>{period.unit_name}</PageTitle>
      <PeriodHeader
        period={period}
        roster={roster}
        onVersion={(version) => setParams(version === "published" ? { version } : {}, { replace: true })}
      />
      <SolveStrip period={period} roster={roster} />
      {roster ? (
        <RosterCalendar roster={roster} />
      ) : period.state === "solving" ? (
        <Notice icon={IconProgress} title={t("period.waiting")} hint={t("period.waitingHint")} />
      ) : (
        <Notice icon={IconCalendarPlus} title={t("period.empty")} hint={t("period.emptyHint")} />
      )}
    </>
  );
}
