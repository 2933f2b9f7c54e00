import { useTranslation } from "react-i18next";

import type { Calendar } from "../../api/types";
import { useFormats } from "../../i18n/format";
import { dotted } from "../../ui/text";
import { filterNotes, zoneNote } from "../notes";
import type { Shown } from "../useShown";
import classes from "./Printout.module.css";

/** What each page must carry, since pages get parted: whose roster it is, which version, and how much of it. */
export function Title({
  calendar,
  shown,
  printedAt,
}: {
  calendar: Calendar;
  shown: Shown;
  printedAt: string;
}) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { sheet, view, listing } = shown;
  const { version, state, name } = calendar.roster;
  const timeZone = view.zone === "utc" ? "UTC" : sheet.timezone;
  const search = view.by === "flights" ? view.flight : view.search;
  const filters =
    view.by === "flights"
      ? [view.departs && formats.day(view.departs), view.airport, view.open && t("flights.openOnly")]
      : [
          ...filterNotes(view, t).map(({ label }) => label),
          listing.rows.length < sheet.rows.length &&
            t("view.part", { shown: listing.rows.length, all: sheet.rows.length }),
        ];
  return (
    <div className={classes.title}>
      <b>{dotted(calendar.unit_name, formats.period(sheet.dates[0]!, sheet.dates.at(-1)!))}</b>
      <b>{dotted(name, t("view.printout.version", { version }), t(`view.printout.states.${state}`))}</b>
      <span>{dotted(zoneNote(shown, t), search && t("view.printout.search", { search }), ...filters)}</span>
      <span>{t("view.printout.printed", { at: formats.moment(printedAt, timeZone) })}</span>
    </div>
  );
}
