import { Fragment, type ReactNode } from "react";
import { useTranslation } from "react-i18next";

import { breachOf, type Row } from "../../calendar/sheet";
import { useFormats } from "../../i18n/format";
import { hoursAndMinutes } from "../../time/clock";
import { dayOfMonth, isWeekend } from "../../time/days";
import { clockDayOf } from "../../time/hours";
import { nameOf } from "../../ui/text";
import type { Shown } from "../useShown";
import { entriesOf, type PrintedDay, SIGNS, type Style } from "./entries";
import { PrintedLegend } from "./PrintedLegend";
import classes from "./Printout.module.css";

const MOST_DAYS_ON_A_PAGE = 31;
const DAYS_ON_A_PAGE = 28;

interface Props {
  shown: Shown;
  title: ReactNode;
}

/** A period too long for the width of a page is printed four weeks at a time. */
export function PrintedPeople({ shown, title }: Props) {
  const { sheet, axis } = shown;
  const dates = sheet.dates.slice(axis.first, axis.last + 1);
  const across = dates.length > MOST_DAYS_ON_A_PAGE ? DAYS_ON_A_PAGE : dates.length;
  const days = dates.map((date, index) => ({
    day: axis.first + index,
    date,
    clock: clockDayOf(date, sheet.timezone),
    opens: index % across === 0,
  }));
  return days.map(
    ({ opens }, index) =>
      opens && <Table key={index} shown={shown} title={title} days={days.slice(index, index + across)} />,
  );
}

function Table({ shown, title, days }: Props & { days: PrintedDay[] }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { sheet, listing, view } = shown;
  const style: Style = { sheet, scale: view.scale, zone: view.zone, t };
  const headings = new Map(listing.groups.map((group) => [group.first, group]));
  const columns = days.length + 2;
  return (
    <table data-scale={view.scale}>
      <colgroup>
        <col className={classes.names} />
        {days.map(({ date }) => (
          <col key={date} className={view.scale !== "day" && isWeekend(date) ? classes.weekend : undefined} />
        ))}
        <col className={classes.hours} />
      </colgroup>
      <thead>
        <tr>
          <td colSpan={columns}>{title}</td>
        </tr>
        <tr>
          <th>{t("measure.people", { count: listing.rows.length })}</th>
          {days.map(({ date, opens }) => (
            <th key={date}>
              {view.scale === "month" ? (
                <>
                  {(opens || dayOfMonth(date) === 1) && <div>{formats.shortMonth(date)}</div>}
                  <div>{formats.weekdayLetter(date)}</div>
                  {dayOfMonth(date)}
                </>
              ) : (
                formats.day(date)
              )}
            </th>
          ))}
          <th>{t("calendar.hours")}</th>
        </tr>
      </thead>
      <tbody>
        {listing.rows.map((row, index) => {
          const group = headings.get(index);
          return (
            <Fragment key={row.person.id}>
              {group && (
                <tr className={classes.group}>
                  <th colSpan={columns}>
                    {group.name || t(`view.without.${group.facet}`)}{" "}
                    <small>{t("measure.people", { count: group.count })}</small>
                  </th>
                </tr>
              )}
              <Line row={row} days={days} style={style} />
            </Fragment>
          );
        })}
        <tr className={classes.cover}>
          <th>{t("view.printout.cover")}</th>
          {days.map(({ day }) => (
            <td key={day}>
              {sheet.cover[day]!.filled} /{sheet.cover[day]!.needed}
            </td>
          ))}
          <td />
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <td colSpan={columns}>
            <PrintedLegend shown={shown} />
          </td>
        </tr>
      </tfoot>
    </table>
  );
}

function Line({ row, days, style }: { row: Row; days: PrintedDay[]; style: Style }) {
  const { person } = row;
  const breach = breachOf(row.violations);
  return (
    <tr>
      <th>
        {nameOf(person)} {breach && breach !== "soft" && <b>{SIGNS[breach]}</b>} <small>{person.rank}</small>
      </th>
      {days.map((on) => (
        <td key={on.day}>
          {entriesOf(row, on, style).map(({ text, detail, kind }, key) => (
            <div key={key} data-kind={kind}>
              {detail === undefined ? (
                text
              ) : (
                <>
                  <b>{text}</b> {detail}
                </>
              )}
            </div>
          ))}
        </td>
      ))}
      <td>{hoursAndMinutes(person.hours)}</td>
    </tr>
  );
}
