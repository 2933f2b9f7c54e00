import { ActionIcon, Anchor, Button, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { IconCalendarTime, IconChevronLeft, IconChevronRight, IconUserOff } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link, useSearchParams } from "react-router";

import type { MyMonth } from "../api/types";
import { useFormats } from "../i18n/format";
import { useMe } from "../session/session";
import { briefHours } from "../time/clock";
import { addMonths, isMonth, todayIn } from "../time/days";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { PageTitle } from "../ui/PageTitle";
import { dotted } from "../ui/text";
import { Agenda } from "./Agenda";
import { daysOf } from "./month";
import { MonthGrid } from "./MonthGrid";
import classes from "./MyMonthPage.module.css";
import { NextDuty } from "./NextDuty";
import { useMyMonth } from "./queries";

export function MyMonthPage() {
  const { t } = useTranslation();
  const { person } = useMe();
  return (
    <>
      <PageTitle>{t("app.myMonth")}</PageTitle>
      {person ? (
        <MyRoster name={person.name || person.code} />
      ) : (
        <Notice icon={IconUserOff} title={t("crew.noPerson")} hint={t("crew.noPersonHint")} />
      )}
    </>
  );
}

function MyRoster({ name }: { name: string }) {
  const { t } = useTranslation();
  const asked = useSearchParams()[0].get("month") ?? "";
  const chosen = isMonth(asked) ? asked : undefined;
  const shown = useMyMonth(chosen);
  return (
    <Loaded query={useMyMonth(undefined)}>
      {(current) => (
        <div className={classes.page}>
          <div>
            <Title size="h4">{name}</Title>
            <Text size="xs" c="dimmed">
              {dotted(
                current.unit,
                t(shown.data?.trips.length ? "crew.zones" : "calendar.zone", { zone: current.timezone }),
              )}
            </Text>
          </div>
          <NextDuty current={current} />
          <MonthNavigation month={chosen ?? current.month} currentMonth={current.month} />
          <Loaded query={shown}>{(month) => <Month month={month} />}</Loaded>
        </div>
      )}
    </Loaded>
  );
}

function MonthNavigation({ month, currentMonth }: { month: string; currentMonth: string }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const step = (months: number) => ({
    to: `?month=${addMonths(month, months)}`,
    variant: "default",
    size: 36,
  });
  return (
    <Group gap={6}>
      <Title order={2} size="h4" mr="auto" aria-live="polite">
        {formats.month(`${month}-01`)}
      </Title>
      {month !== currentMonth && (
        <Button component={Link} to="/me" variant="default" px="xs">
          {t("crew.thisMonth")}
        </Button>
      )}
      <ActionIcon component={Link} {...step(-1)} aria-label={t("crew.previous")}>
        <IconChevronLeft size={18} />
      </ActionIcon>
      <ActionIcon component={Link} {...step(1)} aria-label={t("crew.following")}>
        <IconChevronRight size={18} />
      </ActionIcon>
    </Group>
  );
}

function Month({ month }: { month: MyMonth }) {
  const { t } = useTranslation();
  if (month.published.length + month.duties.length + month.trips.length + month.absences.length === 0) {
    return (
      <Paper withBorder>
        <Notice icon={IconCalendarTime} title={t("crew.unpublished")} hint={t("crew.unpublishedHint")}>
          <NextPublished month={month} />
        </Notice>
      </Paper>
    );
  }

  const days = daysOf(month);
  const today = todayIn(month.timezone);
  const starts = [
    ...month.duties.map(({ date }) => date),
    ...month.trips.flatMap(({ duties }) => duties.map(({ report }) => report)),
  ];
  const totals = [
    [t("calendar.hours"), briefHours(month.hours)],
    [t("crew.duties"), starts.filter((date) => date.startsWith(month.month)).length],
    [t("crew.leaveDays"), days.filter((day) => day.onLeave).length],
  ] as const;
  return (
    <div className={classes.month}>
      <Paper withBorder className={classes.overview}>
        <MonthGrid days={days} today={today} />
        <dl className={classes.totals}>
          {totals.map(([label, value]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </Paper>
      <Stack gap="sm">
        <Agenda month={month} today={today} />
        {month.published.length === 0 && <NextPublished month={month} />}
      </Stack>
    </div>
  );
}

function NextPublished({ month: { next_published: next } }: { month: MyMonth }) {
  const { t } = useTranslation();
  const formats = useFormats();
  if (!next) return null;
  return (
    <Anchor component={Link} to={`?month=${next}`} size="sm" fw={600} ta="center" py="xs">
      {t("crew.nextPublished", { month: formats.month(`${next}-01`) })}
    </Anchor>
  );
}
