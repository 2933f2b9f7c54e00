import { IconCheck } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Job, Period } from "../api/types";
import { useFormats } from "../i18n/format";
import { briefHours } from "../time/clock";
import classes from "./SolveStrip.module.css";
import { stepPath } from "./steps";

interface Props {
  objective: Period["objectives"][number];
  value: number | undefined;
  bound?: number | null;
  /** The solve whose course is charted. */
  job: Job | null;
}

const TOLERANCE = 1e-6;

export function ObjectiveTile({ objective, value, bound, job }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { name, kind, title, unit } = objective;
  const label = name === kind ? title : name;
  const measured = (amount: number) =>
    unit === "hours" ? t("measure.hours", { value: briefHours(amount) }) : formats.number(amount);
  const samples = (job?.progress ?? []).flatMap(({ seconds, objectives }) =>
    objectives[name] === undefined ? [] : { seconds, value: objectives[name] },
  );

  return (
    <li className={classes.tile}>
      <div>
        <div className={classes.label}>{label}</div>
        <div className={classes.figures}>
          <b>{value === undefined ? "–" : measured(value)}</b>
          {value !== undefined &&
            bound != null &&
            (Math.abs(value - bound) <= TOLERANCE ? (
              <span className={classes.proven}>
                <IconCheck size={12} /> {t("solve.atBound")}
              </span>
            ) : (
              <span>{t("solve.bound", { value: measured(bound) })}</span>
            ))}
        </div>
      </div>
      {job && samples.length > 0 && (
        <svg
          className={classes.chart}
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
          role="img"
          aria-label={t("solve.chart", { title: label })}
        >
          <path d={stepPath(samples, job.elapsed)} />
        </svg>
      )}
    </li>
  );
}
