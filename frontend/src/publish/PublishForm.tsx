import { Alert, Button, Group, Paper, Stack, Text, Textarea } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Calendar, Period } from "../api/types";
import { refreshCalendar } from "../calendar/queries";
import { Counts } from "../findings/Counts";
import { ViolationText } from "../findings/ViolationText";
import { useFormats } from "../i18n/format";
import { refreshPeriod } from "../period/queries";
import { useMe } from "../session/session";
import { ErrorAlert } from "../ui/ErrorAlert";
import { LongList } from "../ui/LongList";
import { dotted } from "../ui/text";
import { Difference } from "./Difference";

interface Props {
  period: Period;
  calendar: Calendar;
  onCancel: () => void;
}

export function PublishForm({ period, calendar, onCancel }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const mayWaive = useMe().can_waive;
  const [reason, setReason] = useInputState("");
  const { roster, violations, people } = calendar;
  const unwaived = violations.filter(({ waiver }) => !waiver).map(({ key }) => key);
  const blocked = unwaived.length > 0;

  const publish = useMutation({
    async mutationFn() {
      const params = { path: { id: roster.id } };
      if (blocked)
        await body(
          api.POST("/api/rosters/{id}/waivers/", { params, body: { violations: unwaived, reason } }),
        );
      // With the revision, the server refuses a draft that has changed since it was shown here.
      await body(api.POST("/api/rosters/{id}/publish/", { params, body: { revision: roster.revision } }));
    },
    onError: () => refreshCalendar(roster.id),
    onSettled: () => refreshPeriod(period.id),
  });

  return (
    <Stack gap="sm">
      <Paper p="sm" bg="var(--paper)">
        <Text size="sm" fw={600} mb={4}>
          {dotted(period.unit_name, formats.period(period.start, period.end))}
        </Text>
        <Counts roster={roster} />
      </Paper>
      <Text size="sm">
        {t("publish.effect")}{" "}
        {period.published && t("publish.replaces", { version: period.published.version })}
      </Text>
      {period.published && <Difference draft={roster} />}
      {roster.open_seats > 0 && <Text size="sm">{t("publish.seatsStayOpen")}</Text>}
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
      <ErrorAlert error={publish.error} />
      <Group justify="end" gap="xs" mt={4}>
        <Button variant="default" onClick={onCancel}>
          {t("app.cancel")}
        </Button>
        <Button
          disabled={blocked && !reason.trim()}
          loading={publish.isPending}
          onClick={() => publish.mutate()}
        >
          {t(blocked && mayWaive ? "publish.waiveAndPublish" : "publish.action")}
        </Button>
      </Group>
    </Stack>
  );
}
