import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

import { filtered, timetableOf } from "../../flights/filters";
import { useFormats } from "../../i18n/format";
import { timesIn } from "../../time/zone";
import { byRole } from "../../trips/trips";
import { dotted, nameOf, roleText } from "../../ui/text";
import type { Shown } from "../useShown";
import { flightFiltersOf } from "../view";
import classes from "./Printout.module.css";

export function PrintedFlights({ shown: { sheet, view }, title }: { shown: Shown; title: ReactNode }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const flights = filtered(timetableOf(sheet).listed, flightFiltersOf(view));
  return (
    <table>
      <colgroup>
        <col className={classes.fact} span={4} />
        <col />
      </colgroup>
      <thead>
        <tr>
          <td colSpan={5}>{title}</td>
        </tr>
        <tr>
          <th>{t("flights.day")}</th>
          <th>{t("flights.flight")}</th>
          <th>{t("flights.route")}</th>
          <th>{t(`view.zones.${view.zone}`)}</th>
          <th>{t("flights.crew")}</th>
        </tr>
      </thead>
      <tbody>
        {flights.map(({ date, number, origin, destination, departure, arrival, seats, crew }, key) => {
          const wanted = seats.map(({ role }) => role);
          const { roles, deadheads } = byRole(crew, wanted);
          return (
            <tr key={key}>
              <td>{formats.day(date)}</td>
              <th>{number}</th>
              <td>{`${origin}–${destination}`}</td>
              <td>{timesIn({ start: departure, end: arrival }, view.zone)}</td>
              <td>
                {roles.map(({ role, people }) => {
                  const open = seats.find((seat) => seat.role === role)?.open;
                  return (
                    <div key={role}>
                      <b>{dotted(roleText(role), !!open && t("findings.open", { count: open }))}</b>{" "}
                      {people.map(nameOf).join(", ")}
                    </div>
                  );
                })}
                {deadheads.length > 0 && (
                  <div>
                    <b>{t("trip.deadhead")}</b> {deadheads.map(nameOf).join(", ")}
                  </div>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
