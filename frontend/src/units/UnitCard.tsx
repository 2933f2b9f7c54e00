import { Button, Group, Paper, Text, Title } from "@mantine/core";
import { IconChevronRight } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";

import type { Period, Unit } from "../api/types";
import { Counts } from "../findings/Counts";
import { useFormats } from "../i18n/format";
import { StateBadge } from "../period/StateBadge";
import { NextPeriodButton } from "../setup/NextPeriodButton";
import { SetupLink } from "../setup/SetupLink";
import { todayIn } from "../time/days";
import { dotted } from "../ui/text";
import classes from "./UnitCard.module.css";

const ALWAYS_SHOWN = 3;

export function UnitCard({ unit }: { unit: Unit }) {
  const { t } = useTranslation();
  const today = todayIn(unit.timezone);
  const [showsAll, setShowsAll] = useState(false);
  const last = unit.periods.at(-1);
  const current = unit.periods.find(({ end }) => end >= today) ?? last;
  const past = unit.periods.slice(0, -ALWAYS_SHOWN).filter(({ end }) => end < today);
  const hidden = showsAll ? 0 : past.length;
  return (
    <Paper component="section" withBorder aria-label={unit.name}>
      <Group px="md" py="sm" gap="6px 12px">
        <Title order={2} size="h5" className={classes.name}>
          {unit.name}
        </Title>
        <Text c="dimmed" size="sm">
          {dotted(t("measure.people", { count: unit.people }), unit.timezone)}
        </Text>
        <Group gap={8} ml="auto">
          {current && <SetupLink period={current} />}
          {last && <NextPeriodButton last={last} />}
        </Group>
      </Group>
      {hidden > 0 && (
        <Button variant="subtle" size="xs" radius={0} fullWidth onClick={() => setShowsAll(true)}>
          {t("setup.unit.earlier", { count: hidden })}
        </Button>
      )}
      {unit.periods.slice(hidden).map((period) => (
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
