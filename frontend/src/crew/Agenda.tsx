import { Group, Paper, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { MyMonth } from "../api/types";
import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { DutyFacts } from "../shifts/DutyFacts";
import { tintOf } from "../shifts/palette";
import { briefHours } from "../time/clock";
import { dayOfMonth } from "../time/days";
import { Itinerary } from "../trips/Itinerary";
import { TripChip } from "../trips/TripChip";
import { routeOf, stationsOf, totalsOf } from "../trips/trips";
import { dotted } from "../ui/text";
import classes from "./Agenda.module.css";
import { agendaOf, type Entry } from "./month";

export function Agenda({ month, today }: { month: MyMonth; today: string }) {
  const { t } = useTranslation();
  const formats = useFormats();
  return (
    <Paper withBorder>
      {month.duties.length + month.trips.length === 0 && month.published.length > 0 && (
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
            {entry.type === "trip" ? <TripText month={month} entry={entry} /> : <EntryText entry={entry} />}
          </li>
        ))}
      </ol>
    </Paper>
  );
}

function TripText({
  month: { flights },
  entry: { trip, first, last },
}: {
  month: MyMonth;
  entry: Entry & { type: "trip" };
}) {
  const { t } = useTranslation();
  const formats = useFormats();
  return (
    <>
      <Group gap={8} wrap="nowrap" align="start">
        <TripChip trip={trip} style={{ marginTop: 1, minWidth: 36, maxWidth: 96 }}>
          {stationsOf(trip, flights)[0]}
        </TripChip>
        <div>
          <Text size="sm" fw={600}>
            {routeOf(trip.duties, flights)}
          </Text>
          <Text size="xs" c="dimmed">
            {dotted(
              formats.days(first, last),
              t("measure.hours", { value: briefHours(totalsOf(trip, flights).hours) }),
            )}
          </Text>
        </div>
      </Group>
      <div className={classes.itinerary}>
        <Itinerary trip={trip} flights={flights} othersOn={(place) => flights[place]!.crew} />
      </div>
    </>
  );
}

function EntryText({ entry }: { entry: Exclude<Entry, { type: "trip" }> }) {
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
