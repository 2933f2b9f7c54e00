import { Button, Group, Paper, Text, Title } from "@mantine/core";
import { IconChevronRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";

import type { Period, Unit } from "../api/types";
import { Counts } from "../findings/Counts";
import { useFormats } from "../i18n/format";
import { StateBadge } from "../period/StateBadge";
import { todayIn } from "../time/days";
import { dotted } from "../ui/text";
import classes from "./UnitCard.module.css";

export function UnitCard({ unit }: { unit: Unit }) {
  const { t } = useTranslation();
  const today = todayIn(unit.timezone);
  return (
    <Paper component="section" withBorder aria-label={unit.name}>
      <Group px="md" py="sm" gap="2px 12px" align="baseline">
        <Title order={2} size="h5" className={classes.name}>
          {unit.name}
        </Title>
        <Text c="dimmed" size="sm">
          {dotted(t("measure.people", { count: unit.people }), unit.timezone)}
        </Text>
      </Group>
      {unit.periods.map((period) => (
        <PeriodRow key={period.id} period={period} today={today} />
      ))}
      {unit.periods.length === 0 && (
        <Text c="dimmed" size="sm" px="md" pb="sm">
          {t("units.noPeriods")}
        </Text>
      )}
    </Paper>
  );
}

function PeriodRow({ period, today }: { period: Period; today: string }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const roster = period.draft ?? period.published;
  const broken = period.published?.checked ? period.published.violations - period.published.waived : 0;
  const current = period.start <= today && today <= period.end;
  return (
    <Link to={`/periods/${period.id}`} className={classes.period}>
      <div className={classes.dates}>
        <Text size="sm" fw={600}>
          {formats.period(period.start, period.end)}
        </Text>
        <Text size="xs" c="dimmed">
          {dotted(t("measure.days", { count: period.days }), current && t("units.current"))}
        </Text>
      </div>
      <div className={classes.state}>
        <StateBadge state={period.state} />
      </div>
      <div className={classes.counts}>
        {roster?.checked && <Counts roster={roster} />}
        {roster?.checked === false && (
          <Text size="xs" c="var(--warn)">
            {t("units.unchecked")}
          </Text>
        )}
        {period.draft && broken > 0 && (
          <Text size="xs" c="var(--bad)">
            {t("units.publishedBroken", { count: broken })}
          </Text>
        )}
        {period.job?.state === "failed" && (
          <Text size="xs" c="var(--bad)">
            {t("solve.failed")}
          </Text>
        )}
      </div>
      <Button
        component="span"
        size="xs"
        className={classes.next}
        variant={period.state === "published" ? "default" : "filled"}
        rightSection={<IconChevronRight size={14} />}
      >
        {t(`units.next.${period.state}`)}
      </Button>
    </Link>
  );
}
