import { ActionIcon, Button, Group, NativeSelect, Title } from "@mantine/core";
import {
  IconArrowLeft,
  IconChevronLeft,
  IconChevronRight,
  IconPrinter,
  IconUsersGroup,
} from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { Link, useSearchParams } from "react-router";

import type { Calendar, RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { sheetOf } from "../calendar/sheet";
import { useFormats } from "../i18n/format";
import { PeriodRoute } from "../period/PeriodRoute";
import { todayIn } from "../time/days";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { PageTitle } from "../ui/PageTitle";
import { dotted } from "../ui/text";
import { ShiftSquads } from "./ShiftSquads";
import { squadsOn } from "./squads";
import classes from "./SquadSheet.module.css";

export function SquadSheetPage() {
  const { t } = useTranslation();
  return (
    <PeriodRoute>
      {({ roster }) =>
        roster ? <RosterSquads roster={roster} /> : <Notice icon={IconUsersGroup} title={t("period.empty")} />
      }
    </PeriodRoute>
  );
}

function RosterSquads({ roster }: { roster: RosterSummary }) {
  return <Loaded query={useCalendar(roster)}>{(calendar) => <SquadSheet calendar={calendar} />}</Loaded>;
}

function SquadSheet({ calendar }: { calendar: Calendar }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const [params, setParams] = useSearchParams();
  const sheet = useMemo(() => sheetOf(calendar), [calendar]);
  const { dates } = sheet;
  const date =
    [params.get("date"), todayIn(calendar.timezone)].find((each) => each && dates.includes(each)) ??
    dates[0]!;
  const day = dates.indexOf(date);
  const choose = (name: string, value: string) =>
    setParams({ ...Object.fromEntries(params), [name]: value }, { replace: true });

  const shifts = calendar.shifts
    .map((shift) => ({
      shift,
      squads: squadsOn(sheet.squads, date, shift.id),
      demand: sheet.cover[day]!.seats.filter((seat) => seat.shift === shift.id && seat.squad && seat.count),
    }))
    .filter(({ squads, demand }) => squads.length + demand.length > 0)
    .toSorted((a, b) => a.shift.start.localeCompare(b.shift.start));
  const only = shifts.find(({ shift }) => shift.id === params.get("shift"));
  const { period, state, version } = calendar.roster;
  const step = (days: number) => ({
    variant: "default",
    size: 30,
    disabled: !dates[day + days],
    onClick: () => choose("date", dates[day + days]!),
  });

  return (
    <div className={classes.page}>
      <PageTitle>{dotted(t("squads.sheet"), date, calendar.unit_name)}</PageTitle>
      <div className={classes.controls}>
        <Group gap={6} wrap="nowrap" mr="auto">
          <ActionIcon
            component={Link}
            to={`/periods/${period}${state === "published" ? "?version=published" : ""}`}
            variant="subtle"
            color="gray"
            ml={-4}
            aria-label={t("squads.back")}
          >
            <IconArrowLeft size={18} />
          </ActionIcon>
          <Title size="h4">{t("squads.sheet")}</Title>
        </Group>
        <Group gap={4} wrap="nowrap">
          <ActionIcon {...step(-1)} aria-label={t("squads.previous")}>
            <IconChevronLeft size={16} />
          </ActionIcon>
          <NativeSelect
            size="xs"
            aria-label={t("squads.day")}
            value={date}
            onChange={(event) => choose("date", event.target.value)}
            data={dates.map((value) => ({ value, label: formats.day(value) }))}
          />
          <ActionIcon {...step(1)} aria-label={t("squads.following")}>
            <IconChevronRight size={16} />
          </ActionIcon>
        </Group>
        <NativeSelect
          size="xs"
          maw={160}
          aria-label={t("calendar.shift")}
          value={only?.shift.id ?? ""}
          onChange={(event) => choose("shift", event.target.value)}
          data={[
            { value: "", label: t("squads.allShifts") },
            ...shifts.map(({ shift }) => ({ value: shift.id, label: shift.name || shift.id })),
          ]}
        />
        <Button size="xs" leftSection={<IconPrinter size={14} />} onClick={() => window.print()}>
          {t("squads.print")}
        </Button>
      </div>
      {(only ? [only] : shifts).map((each) => (
        <ShiftSquads
          key={each.shift.id}
          {...each}
          tint={sheet.palette.get(each.shift.id)}
          violations={calendar.violations}
          date={date}
          source={dotted(
            calendar.unit_name,
            state === "published" ? t("period.publishedVersion", { version }) : t("squads.draft"),
          )}
        />
      ))}
      {shifts.length === 0 && <Notice icon={IconUsersGroup} title={t("squads.none")} />}
    </div>
  );
}
