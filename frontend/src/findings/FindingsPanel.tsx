import { Tabs, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { Calendar, Cover, Violation } from "../api/types";
import type { Sheet } from "../calendar/sheet";
import { useFormats } from "../i18n/format";
import { LongList } from "../ui/LongList";
import classes from "./Findings.module.css";
import { OpenSeat } from "./OpenSeat";
import { ViolationText } from "./ViolationText";

interface Props {
  calendar: Calendar;
  sheet: Sheet;
  onViolation: (violation: Violation) => void;
  onSeat: (seat: Cover) => void;
}

export function FindingsPanel({ calendar, sheet, onViolation, onSeat }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { violations, people, roster } = calendar;
  const seats = calendar.cover.filter((seat) => seat.open > 0);
  return (
    <Tabs defaultValue={violations.length ? "violations" : "seats"}>
      <Tabs.List grow className={classes.tabs}>
        <Tabs.Tab value="seats">
          {t("findings.openSeats")}{" "}
          <b>{formats.whole(seats.reduce((total, seat) => total + seat.open, 0))}</b>
        </Tabs.Tab>
        <Tabs.Tab value="violations">
          {t("findings.violations")} <b>{formats.whole(violations.length)}</b>
        </Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="seats">
        <LongList items={seats}>
          {(seat) => (
            <OpenSeat
              key={`${seat.date}\n${seat.shift}\n${seat.role}`}
              roster={roster}
              sheet={sheet}
              seat={seat}
              onOpen={onSeat}
            />
          )}
        </LongList>
        {seats.length === 0 && <Nothing>{t("measure.noOpenSeats")}</Nothing>}
      </Tabs.Panel>
      <Tabs.Panel value="violations">
        <LongList items={violations}>
          {(violation) => (
            <button
              key={violation.key}
              type="button"
              className={classes.violation}
              onClick={() => onViolation(violation)}
            >
              <ViolationText violation={violation} people={people} />
            </button>
          )}
        </LongList>
        {violations.length === 0 && <Nothing>{t("measure.noViolations")}</Nothing>}
      </Tabs.Panel>
    </Tabs>
  );
}

function Nothing({ children }: { children: string }) {
  return (
    <Text size="sm" c="dimmed" ta="center" py="xl">
      {children}
    </Text>
  );
}
