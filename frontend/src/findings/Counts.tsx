import {
  IconAlertTriangleFilled,
  IconAlertTriangleOff,
  IconCheck,
  IconUserQuestion,
} from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { RosterSummary } from "../api/types";
import classes from "./Findings.module.css";

const ICONS = {
  good: IconCheck,
  open: IconUserQuestion,
  broken: IconAlertTriangleFilled,
  waived: IconAlertTriangleOff,
};

export function Counts({ roster: { open_seats, violations, waived } }: { roster: RosterSummary }) {
  const { t } = useTranslation();
  return (
    <span className={classes.counts}>
      {open_seats > 0 ? (
        <Count state="open">{t("measure.openSeats", { count: open_seats })}</Count>
      ) : (
        <Count state="good">{t("measure.noOpenSeats")}</Count>
      )}
      {violations === 0 && <Count state="good">{t("measure.noViolations")}</Count>}
      {violations > waived && (
        <Count state="broken">{t("measure.violations", { count: violations - waived })}</Count>
      )}
      {waived > 0 && <Count state="waived">{t("measure.waived", { count: waived })}</Count>}
    </span>
  );
}

function Count({ state, children }: { state: keyof typeof ICONS; children: string }) {
  const Icon = ICONS[state];
  return (
    <span className={classes.count} data-state={state}>
      <Icon size={14} />
      {children}
    </span>
  );
}
