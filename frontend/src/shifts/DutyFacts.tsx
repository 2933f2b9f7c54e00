import { Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { Duty, MyDuty } from "../api/types";
import { useFormats } from "../i18n/format";
import { SquadPeople } from "../squads/SquadPeople";
import { placeOf } from "../squads/squads";
import { briefHours, clockOf, dateOf } from "../time/clock";
import { inZone, useZone } from "../time/zone";
import { dotted } from "../ui/text";
import { Chip } from "./Chip";
import type { Tint } from "./palette";

type Described = Pick<MyDuty, "activity" | "kind" | "start" | "end" | "breaks" | "hours" | "role" | "squad"> &
  Partial<Pick<MyDuty, "name" | "night" | "training"> & Pick<Duty, "pinned" | "history">>;

interface Props {
  duty: Described;
  tint: Tint | undefined;
  squad: MyDuty["squad_people"];
}

export function DutyFacts({ duty, tint, squad }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const zone = useZone();
  const clock = (moment: string) => clockOf(inZone(moment, zone));
  const date = (moment: string) => dateOf(inZone(moment, zone));
  const oneDay = [duty.start, duty.end].every((moment) => date(moment) === dateOf(duty.start));
  const when = (moment: string) =>
    oneDay ? clock(moment) : `${formats.weekday(date(moment))} ${clock(moment)}`;
  return (
    <Group gap={8} wrap="nowrap" align="start" miw={0}>
      <Chip tint={tint} kind={duty.kind} style={{ marginTop: 1, minWidth: 36, maxWidth: 96 }}>
        {duty.activity}
      </Chip>
      <div>
        <Text size="sm" fw={600}>
          {duty.name || duty.activity}
        </Text>
        <Text size="sm">
          {when(duty.start)} – {when(duty.end)}
          {zone === "utc" && " UTC"}
        </Text>
        {duty.breaks.length > 0 && (
          <Text size="xs" c="dimmed">
            {t("duty.breaks", {
              count: duty.breaks.length,
              times: dotted(...duty.breaks.map(({ start, end }) => `${when(start)}–${clock(end)}`)),
            })}
          </Text>
        )}
        <Text size="xs" c="dimmed">
          {dotted(
            duty.kind === "standby" && t("duty.standby"),
            t("measure.hours", { value: briefHours(duty.hours) }),
            ...placeOf(duty, t),
            duty.night && t("duty.night"),
            duty.training && t("duty.training"),
            duty.pinned && t("duty.pinned"),
            duty.history && t("duty.history"),
          )}
        </Text>
        {squad.length > 0 && <SquadPeople people={squad} />}
      </div>
    </Group>
  );
}
