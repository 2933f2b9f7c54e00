import { Button, Group, NativeSelect, Progress } from "@mantine/core";
import { IconBulb } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Job, RosterSummary, Trial } from "../api/types";
import { ErrorAlert } from "../ui/ErrorAlert";
import { isActive, refreshAdvice, useAdvice, useCapacity } from "./queries";
import classes from "./Shortage.module.css";
import { splitTrials } from "./trials";

const LIMITS_MINUTES = [1, 5, 15];

/** Whether a roster's open seats are proven, and trials of what would fill them. */
export function CloseTheGap({ roster }: { roster: RosterSummary }) {
  const { t } = useTranslation();
  const capacity = useCapacity(roster.period);
  const advice = useAdvice(roster);
  const job = advice.data?.job;
  const proven = Math.max(capacity.data?.least_open ?? 0, roster.objectives[0]?.bound ?? 0);
  const unproven = roster.status ? "shortage.notFound" : "shortage.notRuledOut";
  return (
    <section className={classes.gap} aria-label={t("advice.title")}>
      {capacity.data && <p>{proven > 0 ? t("shortage.impossible", { count: proven }) : t(unproven)}</p>}
      {job && <Trials job={job} />}
      {job && isActive(job) ? <Running roster={roster} job={job} /> : <Start roster={roster} again={!!job} />}
      <ErrorAlert error={advice.error} />
    </section>
  );
}

function Start({ roster: { id }, again }: { roster: RosterSummary; again: boolean }) {
  const { t } = useTranslation();
  const [minutes, setMinutes] = useState(1);
  const start = useMutation({
    mutationFn: () =>
      body(
        api.POST("/api/rosters/{id}/advice/", {
          params: { path: { id } },
          body: { time_limit: minutes * 60 },
        }),
      ),
    onSettled: () => refreshAdvice(id),
  });
  return (
    <>
      <Group gap={6} wrap="nowrap">
        <Button
          size="xs"
          px={8}
          flex={1}
          variant={again ? "default" : "light"}
          leftSection={<IconBulb size={14} />}
          loading={start.isPending}
          onClick={() => start.mutate()}
        >
          {t(again ? "error.retry" : "advice.start")}
        </Button>
        <NativeSelect
          size="xs"
          flex="none"
          aria-label={t("solve.timeLimit")}
          value={minutes}
          onChange={(event) => setMinutes(Number(event.target.value))}
          data={LIMITS_MINUTES.map((value) => ({
            value: String(value),
            label: t("measure.minutes", { value }),
          }))}
        />
      </Group>
      <ErrorAlert error={start.error} />
    </>
  );
}

function Running({ roster, job }: { roster: RosterSummary; job: Job }) {
  const { t } = useTranslation();
  const stop = useMutation({
    mutationFn: () => body(api.POST("/api/jobs/{id}/cancel/", { params: { path: { id: job.id } } })),
    onSettled: () => refreshAdvice(roster.id),
  });
  return (
    <>
      <Group gap={8} wrap="nowrap">
        <span role="status">{t(job.state === "queued" ? "solve.queued" : "advice.running")}</span>
        <Progress
          flex={1}
          value={Math.min(100, (100 * job.elapsed) / job.time_limit)}
          transitionDuration={1000}
          aria-label={t("solve.elapsed")}
        />
        <Button
          size="xs"
          variant="default"
          disabled={stop.isPending || job.cancel_requested}
          onClick={() => stop.mutate()}
        >
          {t("advice.stop")}
        </Button>
      </Group>
      <ErrorAlert error={stop.error} />
    </>
  );
}

function Trials({ job }: { job: Job }) {
  const { t } = useTranslation();
  const { best, others } = splitTrials(job.advice?.trials ?? []);
  return (
    <>
      {job.error && <p role="alert">{job.error}</p>}
      {best.length > 0 ? (
        <div>
          <h3>{t("advice.helped")}</h3>
          <TrialList trials={best} />
        </div>
      ) : (
        !isActive(job) && !job.error && <p>{t("advice.nothing")}</p>
      )}
      {others.length > 0 && (
        <details>
          <summary>{t("advice.others", { count: others.length })}</summary>
          <TrialList trials={others} />
        </details>
      )}
    </>
  );
}

function TrialList({ trials }: { trials: Trial[] }) {
  const { t } = useTranslation();
  return (
    <ul>
      {trials.map(({ message, open_seats, standing }, key) => (
        <li key={key}>
          <span>{message}</span>
          <b data-full={open_seats === 0 || undefined}>{t("findings.open", { count: open_seats })}</b>
          <small>{standing}</small>
        </li>
      ))}
    </ul>
  );
}
