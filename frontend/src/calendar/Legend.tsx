import { IconMoonFilled, IconPinFilled } from "@tabler/icons-react";
import { memo } from "react";
import { useTranslation } from "react-i18next";

import marks from "../editing/Marks.module.css";
import { Chip } from "../shifts/Chip";
import { SquadMark } from "../squads/SquadMark";
import { DAY_RETURN_TINT, LAYOVER_TINT } from "../trips/trips";
import parts from "./ByTheClock.module.css";
import classes from "./RosterCalendar.module.css";
import { breachOf, type Sheet } from "./sheet";

export const Legend = memo(function Legend({ sheet, byTheClock }: { sheet: Sheet; byTheClock: boolean }) {
  const { t } = useTranslation();
  const { holds } = sheet;
  return (
    <ul className={classes.legend} aria-label={t("calendar.legend")} tabIndex={0}>
      {sheet.flights.length > 0 && (
        <>
          <li>
            <Chip kind="trip" tint={LAYOVER_TINT} /> {t("trip.withLayovers")}
          </li>
          <li>
            <Chip kind="trip" tint={DAY_RETURN_TINT} /> {t("trip.dayReturn")}
          </li>
          {byTheClock ? (
            <>
              <Sample part="duty">{t("trip.dutyLine")}</Sample>
              <Sample part="leg">{t("flights.flight")}</Sample>
              <Sample part="deadhead">{t("trip.deadhead")}</Sample>
            </>
          ) : (
            <li>
              <span className={classes.onDuty} style={{ background: LAYOVER_TINT.edge }} />{" "}
              {t("trip.dutyLine")}
            </li>
          )}
        </>
      )}
      {[...sheet.shifts.values()].map((shift) => (
        <li key={shift.id}>
          <Chip tint={sheet.palette.get(shift.id)}>
            {shift.id}
            {shift.night && <IconMoonFilled size={9} aria-label={t("duty.night")} />}
          </Chip>
          {shift.name !== shift.id && shift.name}
        </li>
      ))}
      {byTheClock && sheet.shifts.size > 0 && <Sample part="break">{t("view.break")}</Sample>}
      {sheet.squads.size > 0 && (
        <>
          <li>
            <SquadMark name="1" leads={false} /> {t("squads.squad")}
          </li>
          <li>
            <SquadMark name="1" leads /> {t("squads.leader")}
          </li>
        </>
      )}
      <li>
        <Chip kind="standby" /> {t("duty.standby")}
      </li>
      <li>
        <Chip kind="leave" /> {t("duty.leave")}
      </li>
      <li>
        <IconPinFilled size={12} /> {t("duty.pinned")}
      </li>
      {holds.people.size + holds.days.size + holds.daysOf.size > 0 && (
        <li>
          <span className={marks.sample} /> {t("editing.held")}
        </li>
      )}
      <li>
        {" "}
        <Chip breach="violation" /> {t("duty.violation")}{" "}
      </li>
      {(["waived", "soft"] as const).map(
        (breach) =>
          sheet.rows.some(({ bars }) =>
            bars.some((bar) => bar.violations.length > 0 && breachOf(bar.violations) === breach),
          ) && (
            <li key={breach}>
              <Chip breach={breach} /> {t(`duty.${breach}`)}
            </li>
          ),
      )}
    </ul>
  );
});

/** A part of a bar, as it is drawn by the clock. */
function Sample({ part, children }: { part: string; children: string }) {
  return (
    <li>
      <Chip tint={LAYOVER_TINT}>
        <span className={parts.part} data-part={part} style={{ insetInline: 0 }} />
      </Chip>
      {children}
    </li>
  );
}
