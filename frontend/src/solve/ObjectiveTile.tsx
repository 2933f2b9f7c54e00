import { IconCheck } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Job, Period } from "../api/types";
import { useFormats } from "../i18n/format";
import { briefHours } from "../time/clock";
import { dotted } from "../ui/text";
import classes from "./SolveStrip.module.css";
import { stepPath } from "./steps";

interface Props {
  objective: Period["objectives"][number];
  value: number | undefined;
  bound?: number | null;
  gap?: number | null;
  currency: string;
  /** The solve whose course is charted. */
  job: Job | null;
}

export function ObjectiveTile({ objective, value, bound, gap, currency, job }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { name, title, unit } = objective;
  const measured = (amount: number) =>
    unit === "hours"
      ? t("measure.hours", { value: briefHours(amount) })
      : unit === "money" && amount >= 1000
        ? formats.whole(amount)
        : formats.number(amount);
  const withCurrency = (amount: number) =>
    unit === "money" && currency ? `${measured(amount)} ${currency}` : measured(amount);
  const samples = (job?.progress ?? []).flatMap(({ seconds, objectives }) =>
    objectives[name] === undefined ? [] : { seconds, value: objectives[name] },
  );
  // No objective is ever negative, so a zero needs no solve to prove it.
  const proven = value === 0 || gap === 0;

  return (
    <li className={classes.tile}>
      <div>
        <div className={classes.label}>{title}</div>
        <div className={classes.figures}>
          <b>{value === undefined ? "–" : withCurrency(value)}</b>
          {proven ? (
            <span className={classes.proven}>
              <IconCheck size={12} /> {t("solve.atBound")}
            </span>
          ) : (
            bound != null && (
              <span>
                {dotted(
                  t("solve.bound", { value: measured(bound) }),
                  gap != null && t("solve.gap", { gap: formats.gap(gap) }),
                )}
              </span>
            )
          )}
        </div>
      </div>
      {job && samples.length > 0 && (
        <svg
          className={classes.chart}
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
          role="img"
          aria-label={t("solve.chart", { title })}
        >
          <path d={stepPath(samples, job.elapsed)} />
        </svg>
      )}
    </li>
  );
}
