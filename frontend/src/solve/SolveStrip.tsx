import { Alert } from "@mantine/core";
import { IconAlertCircle, IconClockStop, IconHandStop, IconRosetteDiscountCheck } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Job, Period, RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { CostBreakdown } from "../cost/CostBreakdown";
import { stopwatch } from "../time/clock";
import { dotted } from "../ui/text";
import { ObjectiveTile } from "./ObjectiveTile";
import { RunningSolve } from "./RunningSolve";
import classes from "./SolveStrip.module.css";

/** The objectives: live while a solve runs, otherwise those of the roster shown. */
export function SolveStrip({ period, roster }: { period: Period; roster: RosterSummary | null }) {
  const { t } = useTranslation();
  const { job } = period;
  if (job && period.state === "solving") return <RunningSolve period={period} job={job} />;

  const madeBy = roster && job?.roster === roster.id ? job : null;
  return (
    <>
      {job?.state === "failed" && (
        <Alert className={classes.alert} color="red" title={t("solve.failed")} icon={<IconAlertCircle />}>
          {job.error}
        </Alert>
      )}
      {job?.state === "cancelled" && job.roster === null && (
        <Alert className={classes.alert} color="gray" icon={<IconHandStop />}>
          {t("solve.stoppedEmpty")}
        </Alert>
      )}
      {roster && (
        <div className={classes.strip}>
          <ol className={classes.tiles} aria-label={t("solve.objectives")}>
            <Figures roster={roster} currency={period.currency} job={madeBy} />
          </ol>
          <CostBreakdown roster={roster} />
          {roster.status && <Ending status={roster.status} job={madeBy} />}
        </div>
      )}
    </>
  );
}

function Figures({ roster, currency, job }: { roster: RosterSummary; currency: string; job: Job | null }) {
  // The period's figures are as last stored, and the unit's data may have changed since.
  const { objectives } = useCalendar(roster).data?.roster ?? roster;
  return objectives.map((objective) => (
    <ObjectiveTile
      key={objective.name}
      objective={objective}
      value={objective.value}
      bound={objective.bound}
      gap={objective.gap}
      currency={currency}
      job={job}
    />
  ));
}

const ENDING_ICONS = {
  optimal: IconRosetteDiscountCheck,
  time_limit: IconClockStop,
  stopped: IconHandStop,
};

function Ending({ status, job }: { status: keyof typeof ENDING_ICONS; job: Job | null }) {
  const { t } = useTranslation();
  const Icon = ENDING_ICONS[status];
  return (
    <div className={classes.ending} data-status={status} role="status">
      <Icon size={22} stroke={1.5} />
      <div>
        <b>{t(`solve.ended.${status}`)}</b>
        <div className={classes.label}>
          {dotted(t(`solve.endedHint.${status}`), job && t("solve.took", { time: stopwatch(job.elapsed) }))}
        </div>
      </div>
    </div>
  );
}
