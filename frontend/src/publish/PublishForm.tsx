import { Alert, Button, Paper, Text, Textarea } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Calendar, Period, RosterSummary } from "../api/types";
import { refreshCalendar } from "../calendar/queries";
import { Counts } from "../findings/Counts";
import { ViolationText } from "../findings/ViolationText";
import { useFormats } from "../i18n/format";
import { refreshPeriod } from "../period/queries";
import { useMe } from "../session/session";
import { ErrorAlert } from "../ui/ErrorAlert";
import { LongList } from "../ui/LongList";
import { dotted } from "../ui/text";
import { Comparison } from "../versions/Comparison";
import { Confirm, Form } from "../versions/Dialog";
import { useDifference } from "../versions/queries";

interface Props {
  period: Period;
  draft: RosterSummary;
  calendar: Calendar;
  onClose: () => void;
}

export function PublishForm({ period, draft, calendar, onClose }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const mayWaive = useMe().can_waive;
  const [reason, setReason] = useInputState("");
  const { roster, violations, people } = calendar;
  const unwaived = violations.filter(({ waiver }) => !waiver).map(({ key }) => key);
  const blocked = unwaived.length > 0;

  // The page follows other schedulers' edits, but what was not looked over here must not be published.
  const latest = roster.id === draft.id && roster.revision > draft.revision ? roster : draft;
  const [seen, setSeen] = useState(latest);
  const isSeen = ({ id, revision }: RosterSummary) => id === seen.id && revision === seen.revision;
  const pair = period.published && { before: period.published, after: latest };
  const compared = useDifference(period, pair).data?.new.roster;
  const ready = isSeen(latest) && isSeen(roster) && (!pair || (compared !== undefined && isSeen(compared)));

  const publish = useMutation({
    async mutationFn() {
      const params = { path: { id: seen.id } };
      if (blocked)
        await body(
          api.POST("/api/rosters/{id}/waivers/", { params, body: { violations: unwaived, reason } }),
        );
      await body(api.POST("/api/rosters/{id}/publish/", { params, body: { revision: seen.revision } }));
    },
    onError: () => refreshCalendar(roster.id),
    onSettled: () => refreshPeriod(period.id),
  });

  return (
    <Form onSubmit={() => publish.mutate()}>
      <Paper p="sm" bg="var(--paper)">
        <Text size="sm" fw={600} mb={4}>
          {dotted(period.unit_name, formats.period(period.start, period.end))}
        </Text>
        <Counts roster={roster} />
      </Paper>
      <Text size="sm">
        {t("publish.effect")}{" "}
        {period.published && t("publish.replaces", { version: period.published.version })}{" "}
        {roster.open_seats > 0 && t("publish.seatsStayOpen")}
      </Text>
      {violations.length > 0 && (
        <>
          <Text size="sm">{t(blocked ? "publish.mustWaive" : "publish.allWaived")}</Text>
          <Paper
            withBorder
            p="xs"
            mah={200}
            display="grid"
            style={{ gap: 10, overflowY: "auto" }}
            tabIndex={0}
          >
            <LongList items={violations}>
              {(violation) => <ViolationText key={violation.key} violation={violation} people={people} />}
            </LongList>
          </Paper>
        </>
      )}
      {blocked &&
        (mayWaive ? (
          <Textarea
            label={t("publish.reason")}
            description={t("publish.reasonHint")}
            value={reason}
            onChange={setReason}
            required
          />
        ) : (
          <Alert color="yellow" p="xs">
            {t("publish.mayNotWaive")}
          </Alert>
        ))}
      {pair && <Comparison period={period} pair={pair} />}
      <Confirm
        onCancel={onClose}
        disabled={!ready || (blocked && !reason.trim())}
        loading={publish.isPending}
        notice={
          isSeen(latest) ? (
            <ErrorAlert error={publish.error} />
          ) : (
            <Alert color="yellow" p="xs">
              {t("versions.draftChanged")}{" "}
              <Button
                size="compact-xs"
                variant="default"
                onClick={() => {
                  setSeen(latest);
                  publish.reset();
                }}
              >
                {t("versions.lookedAgain")}
              </Button>
            </Alert>
          )
        }
      >
        {t(blocked && mayWaive ? "publish.waiveAndPublish" : "publish.action")}
      </Confirm>
    </Form>
  );
}
