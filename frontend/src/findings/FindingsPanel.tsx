import { Tabs, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { Calendar, Cover, Violation } from "../api/types";
import type { Sheet } from "../calendar/sheet";
import { Fairness } from "../fairness/Fairness";
import { useFormats } from "../i18n/format";
import { CloseTheGap } from "../shortage/CloseTheGap";
import { shortSquad } from "../squads/squads";
import { LongList } from "../ui/LongList";
import classes from "./Findings.module.css";
import { OpenSeat, seatKey } from "./OpenSeat";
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
  const { violations, soft_breaches: soft, has_fairness, people, roster } = calendar;
  const seats = calendar.cover
    .filter((seat) => seat.open > 0 || shortSquad(sheet.squads, seat))
    .toSorted((a, b) => a.date.localeCompare(b.date));
  const listed = (breaches: Violation[]) => (
    <LongList items={breaches}>
      {(violation, key) => (
        <button key={key} type="button" className={classes.violation} onClick={() => onViolation(violation)}>
          <ViolationText violation={violation} people={people} />
        </button>
      )}
    </LongList>
  );
  const calm = soft.length ? "violations" : has_fairness ? "fairness" : "seats";
  return (
    <Tabs keepMounted={false} defaultValue={violations.length ? "violations" : seats.length ? "seats" : calm}>
      <Tabs.List grow className={classes.tabs}>
        <Tabs.Tab value="seats">
          {t("findings.openSeats")}{" "}
          <b>{formats.whole(seats.reduce((total, seat) => total + seat.open, 0))}</b>
        </Tabs.Tab>
        <Tabs.Tab value="violations">
          {t("findings.violations")} <b>{formats.whole(violations.length)}</b>
        </Tabs.Tab>
        {has_fairness && <Tabs.Tab value="fairness">{t("fairness.title")}</Tabs.Tab>}
      </Tabs.List>
      <Tabs.Panel value="seats">
        {seats.some(({ open }) => open > 0) && <CloseTheGap roster={roster} />}
        {seats.length === 0 && <Nothing>{t("measure.noOpenSeats")}</Nothing>}
        <LongList items={seats}>
          {(seat) => <OpenSeat key={seatKey(seat)} sheet={sheet} seat={seat} onOpen={onSeat} />}
        </LongList>
      </Tabs.Panel>
      <Tabs.Panel value="violations">
        {violations.length > 0 ? listed(violations) : <Nothing>{t("measure.noViolations")}</Nothing>}
        {soft.length > 0 && (
          <h3 className={classes.heading}>
            {t("findings.soft", { count: soft.length })}
            <span>
              {t("findings.cost", {
                value: formats.number(soft.reduce((total, { cost }) => total + cost, 0)),
              })}
            </span>
          </h3>
        )}
        {listed(soft)}
      </Tabs.Panel>
      {has_fairness && (
        <Tabs.Panel value="fairness">
          <Fairness calendar={calendar} />
        </Tabs.Panel>
      )}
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
