import { useTranslation } from "react-i18next";

import { timesIn } from "../../time/zone";
import { dotted } from "../../ui/text";
import type { Shown } from "../useShown";
import { SIGNS } from "./entries";
import classes from "./Printout.module.css";

export function PrintedLegend({ shown: { sheet, view, axis } }: { shown: Shown }) {
  const { t } = useTranslation();
  const brief = view.scale === "month";
  const flying = sheet.flights.length > 0;
  // A month's cells have no times. In UTC a shift has two, if the clocks change.
  const times = new Map<string, Set<string>>();
  for (const { bars } of brief && view.zone === "utc" ? sheet.rows : []) {
    for (const { duty, from } of bars.filter((bar) => "duty" in bar)) {
      if (from < axis.first) continue;
      times.set(duty.activity, (times.get(duty.activity) ?? new Set<string>()).add(timesIn(duty, "utc")));
    }
  }
  return (
    <ul className={classes.legend}>
      {[...sheet.shifts.values()].map(({ id, name, start, end }) => (
        <li key={id}>
          <b>{id}</b>{" "}
          {dotted(
            name !== id && name,
            view.zone === "utc" ? [...(times.get(id) ?? [])].join(" / ") : `${start}–${end}`,
          )}
        </li>
      ))}
      <li data-kind="standby">{t("duty.standby")}</li>
      {brief && (
        <li>
          <b>{SIGNS.leave}</b> {t("duty.leave")}
        </li>
      )}
      <li>
        <b>{SIGNS.goesOn}</b> {t("view.printout.goesOn")}
      </li>
      {(["pinned", "violation", "waived"] as const).map((sign) => (
        <li key={sign}>
          <b>{SIGNS[sign]}</b> {t(`duty.${sign}`)}
        </li>
      ))}
      {flying && brief && <li>{t("view.printout.stations")}</li>}
      {flying && !brief && (
        <li>
          <b>{t("view.printout.deadhead")}</b> {t("trip.deadhead")}
        </li>
      )}
    </ul>
  );
}
