import { Button, Group, Progress, Text } from "@mantine/core";
import { IconHandStop } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Job, Period } from "../api/types";
import { refreshPeriod } from "../period/queries";
import { stopwatch } from "../time/clock";
import { ErrorAlert } from "../ui/ErrorAlert";
import { ObjectiveTile } from "./ObjectiveTile";
import classes from "./SolveStrip.module.css";

function phaseOf(job: Job) {
  if (job.cancel_requested) return "stopping";
  if (job.state === "queued") return "queued";
  return job.progress.length ? "running" : "searching";
}

export function RunningSolve({ period, job }: { period: Period; job: Job }) {
  const { t } = useTranslation();
  const stop = useMutation({
    mutationFn: () => body(api.POST("/api/jobs/{id}/cancel/", { params: { path: { id: job.id } } })),
    onSettled: () => refreshPeriod(period.id),
  });
  const best = job.progress.at(-1)?.objectives;
  const elapsed = Math.min(job.elapsed, job.time_limit);

  return (
    <div className={classes.running}>
      <Group gap="6px 16px">
        <Text size="sm" fw={600} w={{ base: "100%", xs: 200 }} role="status">
          {t(`solve.${phaseOf(job)}`)}
        </Text>
        <Progress
          flex="1 1 40px"
          value={(100 * elapsed) / job.time_limit}
          transitionDuration={500}
          aria-label={t("solve.elapsed")}
        />
        <Text size="sm">
          {stopwatch(elapsed)} / {stopwatch(job.time_limit)}
        </Text>
        <Button
          size="xs"
          variant="default"
          leftSection={<IconHandStop size={14} />}
          disabled={stop.isPending || job.cancel_requested}
          onClick={() => stop.mutate()}
        >
          {t("solve.stop")}
        </Button>
      </Group>
      <ErrorAlert error={stop.error} />
      <ol className={classes.tiles} aria-label={t("solve.objectives")}>
        {period.objectives.map((objective) => (
          <ObjectiveTile
            key={objective.name}
            objective={objective}
            value={best?.[objective.name]}
            currency={period.currency}
            job={job}
          />
        ))}
      </ol>
      {(period.draft ?? period.published) && (
        <Text size="xs" c="dimmed">
          {t("solve.earlierShown")}
        </Text>
      )}
    </div>
  );
}
