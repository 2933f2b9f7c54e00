import { Button, Popover, Text } from "@mantine/core";
import { IconAlertTriangleFilled } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { useFormats } from "../i18n/format";
import { LongList } from "../ui/LongList";
import { useCapacity } from "./queries";
import classes from "./Shortage.module.css";

/** What counting proves of a period before any solve. With no shortage, it draws nothing. */
export function Warnings({ period, wait = false }: { period: number; wait?: boolean }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const capacity = useCapacity(period, !wait).data;
  if (!capacity?.shortages.length) return null;
  return (
    <Popover position="bottom-end" width={420} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="xs"
          px={10}
          bg="var(--warn-wash)"
          c="var(--warn)"
          leftSection={<IconAlertTriangleFilled size={14} />}
        >
          {t("shortage.count", { count: capacity.shortages.length })}
        </Button>
      </Popover.Target>
      <Popover.Dropdown className={classes.warnings}>
        <div tabIndex={0}>
          <Text size="sm" fw={600}>
            {t("shortage.impossible", { count: capacity.least_open })}
          </Text>
          <Text size="xs" c="dimmed" mb={8}>
            {t("shortage.hint")}
          </Text>
          <LongList items={capacity.shortages}>
            {({ date, last_date, open, message }) => (
              <p key={`${date}\n${last_date}\n${message}`}>
                <b>{formats.days(date, last_date)}</b>
                <em>{t("shortage.atLeast", { count: open })}</em>
                <span>{message}</span>
              </p>
            )}
          </LongList>
        </div>
      </Popover.Dropdown>
    </Popover>
  );
}

/** At an airline's size the calendar and the count each take seconds of one server, so the count waits. */
export function WarningsAfterCalendar({ roster }: { roster: RosterSummary }) {
  return <Warnings period={roster.period} wait={useCalendar(roster).isPending} />;
}
