import { IconProgress } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "react-router";

import { RosterCalendar } from "../calendar/RosterCalendar";
import { EmptyPeriod } from "../setup/EmptyPeriod";
import { SolveStrip } from "../solve/SolveStrip";
import { ErrorAlert } from "../ui/ErrorAlert";
import { Notice } from "../ui/Notice";
import { PageTitle } from "../ui/PageTitle";
import { PeriodHeader } from "./PeriodHeader";
import classes from "./PeriodPage.module.css";
import { PeriodRoute, type Shown } from "./PeriodRoute";

export function PeriodPage() {
  return <PeriodRoute>{(shown) => <PeriodView {...shown} />}</PeriodRoute>;
}

function PeriodView({ period, roster, error }: Shown) {
  const { t } = useTranslation();
  const [, setParams] = useSearchParams();
  return (
    <div className={classes.page}>
      <ErrorAlert error={error} />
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
        <EmptyPeriod period={period} />
      )}
    </div>
  );
}
