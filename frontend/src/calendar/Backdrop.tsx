import { useInterval } from "@mantine/hooks";
import { memo, useState } from "react";

import { isWeekend } from "../time/days";
import { type ClockDay, type HourMark, shareOf } from "../time/hours";
import type { Axis } from "./axis";
import type { Columns } from "./geometry";
import classes from "./Grid.module.css";
import type { Sheet } from "./sheet";

const NOW_EVERY_MS = 30_000;

interface Props {
  sheet: Sheet;
  axis: Axis;
  marks: HourMark[];
  days: number[];
  columns: Columns;
  today: string;
}

/** The lines and shades behind the rows. */
export const Backdrop = memo(function Backdrop({ sheet, axis, marks, days, columns, today }: Props) {
  const leftOf = (days: number) => columns.name + Math.round(days * columns.day);
  return (
    <>
      {days.map((day) => (
        <div
          key={day}
          className={classes.column}
          style={{ left: leftOf(day - axis.first) }}
          data-weekend={(!axis.clock && isWeekend(sheet.dates[day]!)) || undefined}
          data-today={(!axis.clock && sheet.dates[day] === today) || undefined}
        />
      ))}
      {marks.map(({ at }) => (
        <div key={at} className={classes.hour} style={{ left: leftOf(at) }} />
      ))}
      {axis.clock && <NowLine clock={axis.clock} leftOf={leftOf} />}
    </>
  );
});

function NowLine({ clock, leftOf }: { clock: ClockDay; leftOf: (days: number) => number }) {
  const [now, setNow] = useState(() => Date.now());
  useInterval(() => setNow(Date.now()), NOW_EVERY_MS, { autoInvoke: true });
  const at = shareOf(clock, now);
  return at >= 0 && at < 1 && <div className={classes.now} style={{ left: leftOf(at) }} data-now />;
}
