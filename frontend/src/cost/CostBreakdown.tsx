import { Button, Popover, Text } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { useFormats } from "../i18n/format";
import classes from "./Cost.module.css";
import { CostTable } from "./CostTable";

/** Drawn only where there are flights: the cost of shifts has but one part. */
export function CostBreakdown({ roster }: { roster: RosterSummary }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const calendar = useCalendar(roster).data;
  if (!calendar?.flights.length || !Object.values(calendar.expenses).some(Boolean)) return null;
  const cost = calendar.roster.objectives.find(({ kind }) => kind === "cost");
  const { value, bound, gap } = cost ?? {};
  const figure = (name: string, amount: string) => (
    <tr>
      <th scope="row" colSpan={2}>
        {name}
      </th>
      <td>{amount}</td>
    </tr>
  );
  return (
    <Popover position="bottom-start" width={340} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button size="xs" px={8} flex="none" variant="subtle" rightSection={<IconChevronDown size={14} />}>
          {t("cost.breakdown")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown className={classes.breakdown}>
        <div tabIndex={0}>
          <CostTable title={t("cost.ofRoster")} parts={calendar.expenses} currency={calendar.currency}>
            {bound != null && figure(t("cost.bound"), formats.money(bound, value))}
            {gap != null && figure(t("cost.gap"), formats.gap(gap))}
          </CostTable>
          {cost && (
            <Text size="xs" c="dimmed" mt={6}>
              {t(bound == null ? "cost.noBound" : "cost.boundHint")}
            </Text>
          )}
        </div>
      </Popover.Dropdown>
    </Popover>
  );
}
