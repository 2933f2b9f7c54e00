import { IconPinFilled } from "@tabler/icons-react";
import { memo, type ReactNode } from "react";
import { useTranslation } from "react-i18next";

import { useFormats } from "../i18n/format";
import { dayOfMonth, isWeekend } from "../time/days";
import type { HourMark } from "../time/hours";
import { useZone } from "../time/zone";
import { dotted } from "../ui/text";
import type { Axis } from "./axis";
import { CellCursor, type RowCursor } from "./CellCursor";
import { CoverDetails } from "./CoverDetails";
import { COVER_ROW } from "./cursor";
import { COVER_HEIGHT, DAY_HEADER_HEIGHT } from "./geometry";
import grid from "./Grid.module.css";
import { Drawing } from "./Drawing";
import classes from "./GridHead.module.css";
import type { DayCover, Sheet } from "./sheet";

const WIDE_DAY = 96;

interface Props {
  sheet: Sheet;
  axis: Axis;
  /** Empty unless the scale is a day. */
  marks: HourMark[];
  people: number;
  days: number[];
  dayWidth: number;
  today: string;
  cursor: RowCursor | null;
  /** What a gesture draws over the cover row. */
  marked?: ReactNode;
}

export const GridHead = memo(function GridHead(props: Props) {
  const { sheet, axis, marks, people, days, dayWidth, today, cursor } = props;
  const { t } = useTranslation();
  const { hours, fatigue } = sheet.totals;
  const utc = useZone() === "utc";
  const wide = dayWidth >= WIDE_DAY;
  const leftOf = (day: number) => (day - axis.first) * dayWidth;
  return (
    <div className={classes.head} role="rowgroup" data-wide={wide || undefined} data-scale={axis.scale}>
      <div className={classes.line} role="row" aria-rowindex={1} style={{ height: DAY_HEADER_HEIGHT }}>
        <div className={grid.name} role="columnheader">
          {t("measure.people", { count: people })}
          {utc && <b className={classes.zone}>UTC</b>}
        </div>
        <div className={grid.track}>
          {days.map((day) => (
            <DayHeader
              key={day}
              date={sheet.dates[day]!}
              day={day}
              left={leftOf(day)}
              wide={wide}
              today={today}
              pinned={sheet.holds.days.has(day)}
            />
          ))}
          {marks.map(({ at, hour }) => (
            <span key={at} className={classes.hour} style={{ left: Math.round(at * dayWidth) }} aria-hidden>
              {hour}
            </span>
          ))}
        </div>
        <div className={grid.totals}>
          {hours.map((measure, column) => (
            <span
              key={measure}
              role="columnheader"
              aria-colindex={sheet.dates.length + 2 + column}
              title={t(`totals.full.${measure}`)}
            >
              {hours.length > 1 ? t(`totals.brief.${measure}`) : t("calendar.hours")}
            </span>
          ))}
          {fatigue && (
            <span role="columnheader" aria-colindex={sheet.dates.length + 2 + hours.length}>
              {t("calendar.fatigue")}
            </span>
          )}
        </div>
      </div>
      <div className={classes.line} role="row" aria-rowindex={2} style={{ height: COVER_HEIGHT }}>
        <div className={grid.name} role="rowheader">
          {t("calendar.cover")}
        </div>
        <div className={grid.track} data-row={COVER_ROW}>
          {days.map((day) => (
            <CoverCell key={day} cover={sheet.cover[day]!} day={day} left={leftOf(day)} wide={wide} />
          ))}
          {props.marked}
          {cursor && (
            <CellCursor cursor={cursor} left={leftOf(cursor.day)}>
              <CoverDetails sheet={sheet} day={cursor.day} />
            </CellCursor>
          )}
        </div>
        <div className={grid.totals} />
      </div>
    </div>
  );
});

interface CellProps {
  day: number;
  left: number;
  wide: boolean;
}

function DayHeader({
  date,
  today,
  day,
  left,
  wide,
  pinned,
}: CellProps & { date: string; today: string; pinned: boolean }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const opensMonth = day > 0 && dayOfMonth(date) === 1;
  return (
    <div
      className={classes.day}
      style={{ left }}
      role="columnheader"
      aria-colindex={day + 2}
      aria-label={dotted(formats.day(date), pinned && t("duty.pinned"))}
      aria-current={date === today ? "date" : undefined}
      data-weekend={isWeekend(date) || undefined}
    >
      {pinned && <IconPinFilled className={classes.pin} size={10} />}
      {wide ? (
        <b>{formats.day(date)}</b>
      ) : (
        <>
          {opensMonth ? <strong>{formats.shortMonth(date)}</strong> : formats.weekdayLetter(date)}
          <b>{dayOfMonth(date)}</b>
        </>
      )}
    </div>
  );
}

function CoverCell({ cover, day, left, wide }: CellProps & { cover: DayCover }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { needed, filled, open, extra } = cover;
  const missing = needed - filled;
  // A narrow day has no room for two numbers of four digits, so it says how many are short instead.
  const long = !wide && needed > 999;
  const ratio = `${formats.whole(filled)} / ${formats.whole(needed)}`;
  const note = dotted(
    missing > 0 && t("calendar.short", { count: missing }),
    extra > 0 && t("calendar.extra", { count: extra }),
  );
  return (
    <div
      className={classes.cover}
      style={{ left }}
      role="gridcell"
      aria-colindex={day + 2}
      data-long={long || undefined}
      data-short={open ? "open" : missing ? "tolerated" : undefined}
    >
      <Drawing label={dotted(ratio, note)}>
        {wide ? (
          <>
            <b>{ratio}</b>
            {note && <span>{note}</span>}
          </>
        ) : (
          <>
            <b>{filled}</b>
            <span>{long ? missing > 0 && `−${missing}` : `/${needed}`}</span>
          </>
        )}
      </Drawing>
    </div>
  );
}
