import { useTranslation } from "react-i18next";

import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { tintOf } from "../shifts/palette";
import { clockOf } from "../time/clock";
import { addDays, datesFrom, dayOfMonth, weekdayOf } from "../time/days";
import { TripChip } from "../trips/TripChip";
import type { Day } from "./month";
import classes from "./MonthGrid.module.css";

/** The month at a glance. The agenda says the same in words, so screen readers are spared this. */
export function MonthGrid({ days, today }: { days: Day[]; today: string }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const first = days[0]!.date;
  const monday = addDays(first, -weekdayOf(first));
  const weeks = Math.ceil((weekdayOf(first) + days.length) / 7);
  return (
    <div aria-hidden>
      <div className={classes.grid}>
        {datesFrom(monday, 7).map((date) => (
          <div key={date} className={classes.weekday}>
            {formats.weekday(date)}
          </div>
        ))}
        {datesFrom(monday, weeks * 7).map((date) => {
          const day = days.find((each) => each.date === date);
          return day ? (
            <DayCell key={date} day={day} today={today} />
          ) : (
            <div key={date} className={classes.day} />
          );
        })}
      </div>
      {days.some((day) => !day.published) && <div className={classes.key}>? {t("crew.unpublished")}</div>}
    </div>
  );
}

function DayCell({ day: { date, duties, trips, onLeave, published }, today }: { day: Day; today: string }) {
  const { t } = useTranslation();
  return (
    <div className={classes.day} data-today={date === today || undefined}>
      <time dateTime={date}>{dayOfMonth(date)}</time>
      {duties.map((duty, key) => (
        <Chip
          key={key}
          className={classes.duty}
          tint={tintOf(duty)}
          kind={duty.kind}
          data-continued={duty.date < date || undefined}
          data-continues={date < addDays(duty.date, duty.days - 1) || undefined}
        >
          {duty.activity}
          {duty.date === date && <small>{clockOf(duty.start)}</small>}
          {duty.date < date && duty.end.startsWith(date) && <small>–{clockOf(duty.end)}</small>}
        </Chip>
      ))}
      {trips.map(({ trip, first, last, station }, key) => (
        <TripChip
          key={key}
          className={classes.duty}
          // A trip that ends in the morning stands above a shift of that afternoon.
          style={{ order: duties.some(({ start }) => Date.parse(start) < Date.parse(trip.start)) ? 0 : -1 }}
          trip={trip}
          data-continued={first < date || undefined}
          data-continues={date < last || undefined}
        >
          {station}
          <small>
            {date === first
              ? clockOf(trip.duties[0]!.report)
              : date === last && `–${clockOf(trip.duties.at(-1)!.release)}`}
          </small>
        </TripChip>
      ))}
      {onLeave && (
        <Chip className={classes.duty} kind="leave">
          {t("duty.leave")}
        </Chip>
      )}
      {!published && !onLeave && duties.length + trips.length === 0 && (
        <span className={classes.unknown}>?</span>
      )}
    </div>
  );
}
