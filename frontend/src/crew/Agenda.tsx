import { Group, Paper, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { MyMonth } from "../api/types";
import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { DutyFacts } from "../shifts/DutyFacts";
import { tintOf } from "../shifts/palette";
import { dayOfMonth } from "../time/days";
import { dotted } from "../ui/text";
import classes from "./Agenda.module.css";
import { agendaOf, type Entry } from "./month";

export function Agenda({ month, today }: { month: MyMonth; today: string }) {
  const { t } = useTranslation();
  const formats = useFormats();
  return (
    <Paper withBorder>
      {month.duties.length === 0 && month.published.length > 0 && (
        <Text size="sm" c="dimmed" p="sm">
          {t("crew.noDuties")}
        </Text>
      )}
      <ol className={classes.agenda} aria-label={t("crew.agenda")}>
        {agendaOf(month).map((entry, key) => (
          <li key={key} aria-current={entry.first <= today && today <= entry.last ? "date" : undefined}>
            <time dateTime={entry.first}>
              {entry.first.startsWith(month.month)
                ? formats.weekday(entry.first)
                : formats.shortMonth(entry.first)}
              <b>{dayOfMonth(entry.first)}</b>
            </time>
            <EntryText entry={entry} />
          </li>
        ))}
      </ol>
    </Paper>
  );
}

function EntryText({ entry }: { entry: Entry }) {
  const { t } = useTranslation();
  const formats = useFormats();
  if (entry.type === "duty")
    return <DutyFacts duty={entry.duty} tint={tintOf(entry.duty)} squad={entry.duty.squad_people} />;
  const leave = entry.type === "leave";
  return (
    <Group gap={8} wrap="nowrap" align="start">
      {leave && <Chip kind="leave" style={{ minWidth: 36 }} />}
      <div>
        <Text size="sm" fw={leave ? 600 : 400}>
          {leave ? dotted(t("duty.leave"), entry.absence.kind) : t("crew.unpublished")}
        </Text>
        <Text size="xs" c="dimmed">
          {formats.days(entry.first, entry.last)}
        </Text>
      </div>
    </Group>
  );
}
