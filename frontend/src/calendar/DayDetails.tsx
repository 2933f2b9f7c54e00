import { Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import { isHeld } from "../editing/holds";
import { ViolationText } from "../findings/ViolationText";
import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { DutyFacts } from "../shifts/DutyFacts";
import { squadKey } from "../squads/squads";
import { TripFacts } from "../trips/TripFacts";
import { dotted, nameOf } from "../ui/text";
import { type Axis, barsOn } from "./axis";
import { type Row, type Sheet } from "./sheet";
import { overlaps } from "./spans";

/** Everything about one person's day. */
export function DayDetails({ sheet, axis, row, day }: { sheet: Sheet; axis: Axis; row: Row; day: number }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const date = sheet.dates[day]!;
  const bars = barsOn(row, day, axis);
  const leave = row.leave.filter((span) => overlaps(span, day));
  const violations = new Set([
    ...bars.flatMap((bar) => bar.violations),
    // A shortfall, such as too few hours, may have no duty to be marked on.
    ...row.violations.filter(
      (each) => each.duties.length === 0 && each.date <= date && date <= each.last_date,
    ),
  ]);

  return (
    <Stack gap={8}>
      <Text size="xs" c="dimmed">
        {dotted(
          nameOf(row.person),
          row.person.rank,
          sheet.bases.length > 0 && row.person.base,
          formats.day(date),
          isHeld(sheet.holds, row.person.id, day) && t("duty.pinned"),
        )}
      </Text>
      {bars.map((bar, key) => {
        if ("trip" in bar) return <TripFacts key={key} trip={bar.trip} flights={sheet.flights} />;
        const { duty } = bar;
        const shift = sheet.shifts.get(duty.activity);
        const { leaders = [], members = [] } = sheet.squads.get(squadKey(duty)) ?? {};
        const squad = [...leaders, ...members].map((person) => ({
          ...person,
          leads: leaders.includes(person),
        }));
        return (
          <DutyFacts
            key={key}
            duty={{ ...shift, ...duty }}
            tint={sheet.palette.get(duty.activity)}
            squad={squad}
          />
        );
      })}
      {leave.map(({ absence }, key) => (
        <Group key={key} gap={8} wrap="nowrap">
          <Chip kind="leave" />
          <Text size="sm">
            {dotted(
              t(absence.paid ? "duty.paidLeave" : "duty.leave"),
              absence.kind,
              formats.days(absence.first_day, absence.last_day),
            )}
          </Text>
        </Group>
      ))}
      {bars.length + leave.length === 0 && <Text size="sm">{t("calendar.dayOff")}</Text>}
      {[...violations].map((violation, key) => (
        <ViolationText key={key} violation={violation} />
      ))}
      {bars.some((bar) => "trip" in bar) && (
        <Text size="xs" c="var(--accent)">
          {t("trip.openHint")}
        </Text>
      )}
    </Stack>
  );
}
