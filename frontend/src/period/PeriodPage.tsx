import { IconProgress } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import { RosterCalendar } from "../calendar/RosterCalendar";
import { PublishedBanner } from "../publish/PublishedBanner";
import { EmptyPeriod } from "../setup/EmptyPeriod";
import { SolveStrip } from "../solve/SolveStrip";
import { ErrorAlert } from "../ui/ErrorAlert";
import { Notice } from "../ui/Notice";
import { PageTitle } from "../ui/PageTitle";
import { isInUse } from "../versions/queries";
import { ReadOnlyBanner } from "../versions/ReadOnlyBanner";
import { PeriodHeader } from "./PeriodHeader";
import classes from "./PeriodPage.module.css";
import { PeriodRoute, type Shown } from "./PeriodRoute";

export function PeriodPage() {
  return <PeriodRoute>{(shown) => <PeriodView {...shown} />}</PeriodRoute>;
}

function PeriodView({ period, roster, error }: Shown) {
  const { t } = useTranslation();
  return (
    <div className={classes.page}>
      <ErrorAlert error={error} />
      <PageTitle>{period.unit_name}</PageTitle>
      <PeriodHeader period={period} roster={roster} />
      {roster && !isInUse(roster) && <ReadOnlyBanner period={period} version={roster} />}
      {roster && isInUse(roster) && period.published && (
        <PublishedBanner period={period} published={period.published} shown={roster} />
      )}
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
