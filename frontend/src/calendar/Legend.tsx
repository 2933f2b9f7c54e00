import { IconMoonFilled, IconPinFilled } from "@tabler/icons-react";
import { memo } from "react";
import { useTranslation } from "react-i18next";

import { Chip } from "../shifts/Chip";
import classes from "./RosterCalendar.module.css";
import { breachOf, type Sheet } from "./sheet";

export const Legend = memo(function Legend({ sheet }: { sheet: Sheet }) {
  const { t } = useTranslation();
  return (
    <ul className={classes.legend} aria-label={t("calendar.legend")} tabIndex={0}>
      {[...sheet.shifts.values()].map((shift) => (
        <li key={shift.id}>
          <Chip tint={sheet.palette.get(shift.id)}>
            {shift.id}
            {shift.night && <IconMoonFilled size={9} aria-label={t("duty.night")} />}
          </Chip>
          {shift.name !== shift.id && shift.name}
        </li>
      ))}
      <li>
        <Chip kind="standby" /> {t("duty.standby")}
      </li>
      <li>
        <Chip kind="leave" /> {t("duty.leave")}
      </li>
      <li>
        <IconPinFilled size={12} /> {t("duty.pinned")}
      </li>
      <li>
        <Chip breach="violation" /> {t("duty.violation")}{" "}
      </li>
      {sheet.rows.some(({ bars }) => bars.some((bar) => breachOf(bar.violations) === "waived")) && (
        <li>
          <Chip breach="waived" /> {t("duty.waived")}
        </li>
      )}
    </ul>
  );
});
