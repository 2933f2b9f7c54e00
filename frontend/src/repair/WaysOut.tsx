import { Alert, Button, Group, Paper, Progress, Stack, Text } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Job, Period } from "../api/types";
import { useFormats } from "../i18n/format";
import { PublishButton } from "../publish/PublishButton";
import { isActive } from "../shortage/queries";
import { clockOf, dateOf, stopwatch } from "../time/clock";
import { ErrorAlert } from "../ui/ErrorAlert";
import { dotted } from "../ui/text";
import { ProposalCard } from "./ProposalCard";
import { useApply, useReport, useStop } from "./queries";
import type { Proposal, Repair } from "./types";

const LONGER_SECONDS = 180;

interface Props {
  period: Period;
  repair: Repair;
  onAnother: () => void;
  onClose: () => void;
}

const isEmpty = ({ people, vacancies, unmended, postponed }: Proposal) =>
  [people, vacancies, unmended, postponed].every((part) => part.length === 0);

export function WaysOut({ period, repair, onAnother, onClose }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { job, notes, since, proposals, applied, finished } = repair;
  const apply = useApply(period, job.id);
  const again = useReport(period);
  const running = isActive(job);
  const isSettled = applied !== null || (proposals.length > 0 && proposals.slice(0, 1).every(isEmpty));

  return (
    <Stack gap="sm">
      <Paper p="sm" bg="var(--paper)">
        {notes.map((note) => (
          <Text key={note} size="sm" fw={600}>
            {note}
          </Text>
        ))}
        <Text size="xs" c="dimmed">
          {t("repair.untouchedBefore", { moment: `${formats.day(dateOf(since))} ${clockOf(since)}` })}
        </Text>
      </Paper>
      {running && <Searching period={period} job={job} />}
      {job.error && (
        <Alert color="red" p="xs">
          {job.error}
        </Alert>
      )}
      {!running && !job.error && proposals.length === 0 && <Text size="sm">{t("repair.stoppedEarly")}</Text>}
      {isSettled && (
        <Alert color="green" icon={<IconCheck size={18} />} p="sm" role="status">
          <Group justify="space-between" gap="xs">
            <Text size="sm" flex="1 1 240px">
              {t(applied === null ? "repair.nothingToChange" : "repair.applied")}{" "}
              {period.draft ? t("repair.toPublish") : applied !== null && t("repair.published")}
            </Text>
            {period.draft && <PublishButton period={period} draft={period.draft} />}
          </Group>
        </Alert>
      )}
      {!isSettled && proposals.length > 0 && (
        <Text size="sm" role="status">
          {t("repair.found", { count: proposals.length })} {!finished && t("repair.cutShort")}
        </Text>
      )}
      <ErrorAlert error={apply.error ?? again.error} />
      {proposals.map(
        (proposal, place) =>
          (isSettled ? place === applied : true) && (
            <ProposalCard
              key={place}
              proposal={proposal}
              place={place}
              currency={period.currency}
              isApplying={apply.isPending && apply.variables === place}
              onApply={isSettled ? undefined : () => apply.isPending || apply.mutate(place)}
            />
          ),
      )}
      <Group gap="xs">
        <Button variant="default" onClick={onAnother}>
          {t("repair.another")}
        </Button>
        {!running && !isSettled && (
          <Button
            variant="default"
            loading={again.isPending}
            onClick={() => again.mutate({ again: true, time_limit: finished ? undefined : LONGER_SECONDS })}
          >
            {t("repair.again")}
          </Button>
        )}
        <Button variant="default" ml="auto" onClick={onClose}>
          {t("app.close")}
        </Button>
      </Group>
    </Stack>
  );
}

function Searching({ period, job }: { period: Period; job: Job }) {
  const { t } = useTranslation();
  const stop = useStop(period, job.id);
  const best = job.progress.at(-1)?.objectives;
  const elapsed = Math.min(job.elapsed, job.time_limit);
  const open = best?.open_seats ?? 0;
  return (
    <Stack gap={6}>
      <Text size="sm" role="status">
        {dotted(
          t(job.state === "queued" ? "repair.queued" : "repair.searching"),
          best && t("repair.soFar", { people: t("measure.people", { count: best.people ?? 0 }) }),
          open > 0 && t("measure.openSeats", { count: open }),
        )}
      </Text>
      <Group gap="sm">
        <Progress
          flex="1 1 80px"
          value={(100 * elapsed) / job.time_limit}
          transitionDuration={400}
          aria-label={t("solve.elapsed")}
        />
        <Text size="sm">{stopwatch(elapsed)}</Text>
        <Button
          size="xs"
          variant="default"
          disabled={stop.isPending || job.cancel_requested}
          onClick={() => stop.mutate()}
        >
          {t("repair.stop")}
        </Button>
      </Group>
      <ErrorAlert error={stop.error} />
    </Stack>
  );
}
