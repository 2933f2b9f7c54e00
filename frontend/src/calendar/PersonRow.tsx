import { IconAlertTriangleFilled, IconAlertTriangleOff, IconPinFilled } from "@tabler/icons-react";
import { memo, type ReactNode } from "react";
import { useTranslation } from "react-i18next";

import type { Person } from "../api/types";
import { heldMarks } from "../editing/marks";
import { useFormats } from "../i18n/format";
import { hoursAndMinutes } from "../time/clock";
import { dotted, nameOf } from "../ui/text";
import { type Axis, drawnOn } from "./axis";
import { DutyBar, LeaveBar } from "./Bars";
import { CellCursor, type RowCursor } from "./CellCursor";
import type { Frame } from "./frame";
import { boxOf } from "./geometry";
import grid from "./Grid.module.css";
import classes from "./PersonRow.module.css";
import { breachOf, type Row } from "./sheet";
import { overlaps, type Span, within } from "./spans";
import { TripBar } from "./TripBar";

interface Props {
  frame: Frame;
  axis: Axis;
  row: Row;
  index: number;
  /** Its `aria-rowindex`, which also counts the head and the groups' headings. */
  line: number;
  top: number;
  height: number;
  dayWidth: number;
  firstDay: number;
  lastDay: number;
  cursor: RowCursor | null;
  /** Of the cursor's day. */
  details?: ReactNode;
  /** What a gesture draws over the days. */
  marked?: ReactNode;
}

export const PersonRow = memo(function PersonRow(props: Props) {
  const { frame, axis, row, index, line, top, height, dayWidth, firstDay, lastDay, cursor } = props;
  const { t } = useTranslation();
  const formats = useFormats();
  const { person } = row;
  const { hours, fatigue } = frame.totals;
  const partTime =
    person.contract_share !== 1 && t("calendar.contract", { share: formats.percent(person.contract_share) });
  const inView = (span: Span) => overlaps(span, firstDay, lastDay);
  const breach = breachOf(row.violations);
  const Flag = breach === "waived" ? IconAlertTriangleOff : IconAlertTriangleFilled;
  const drawn = drawnOn(axis, row);
  const taken = (day: number) => [...drawn, ...row.leave].some((span) => overlaps(span, day));

  return (
    <div
      className={grid.row}
      style={{ top, height }}
      role="row"
      aria-rowindex={line}
      data-person={person.id}
      data-current={cursor?.held || undefined}
    >
      <div
        className={grid.name}
        role="rowheader"
        title={dotted(person.name, person.id, person.rank, person.base, partTime)}
      >
        <span className={classes.name}>{nameOf(person)}</span>
        {frame.holds.people.has(person.id) && (
          <IconPinFilled className={grid.pin} size={12} title={t("duty.pinned")} />
        )}
        {breach && breach !== "soft" && (
          <Flag className={classes.flag} data-breach={breach} size={13} title={t(`duty.${breach}`)} />
        )}
        <span className={classes.rank}>{person.rank}</span>
      </div>
      <div className={grid.track} data-row={index}>
        {heldMarks(frame.holds, person.id, props)}
        {row.leave.filter(inView).map((whole, key) => {
          const leave = { ...whole, ...within(whole, axis.first, axis.last) };
          return (
            <LeaveBar
              key={key}
              leave={leave}
              covered={drawn.some((bar) => overlaps(bar, leave.first, leave.last))}
              box={boxOf(leave, dayWidth, height, axis.first)}
            />
          );
        })}
        {drawn.filter(inView).map((part) => {
          const { bar, place } = part;
          const shared = { frame, axis, dayWidth, box: boxOf(part, dayWidth, height, axis.first) };
          return "trip" in bar ? (
            <TripBar key={place} {...shared} drawn={{ ...part, bar }} />
          ) : (
            <DutyBar key={place} {...shared} drawn={{ ...part, bar }} />
          );
        })}
        {props.marked}
        {cursor && (cursor.held || taken(cursor.day)) && (
          <CellCursor cursor={cursor} left={(cursor.day - axis.first) * dayWidth}>
            {props.details}
          </CellCursor>
        )}
      </div>
      <div className={grid.totals} title={t("calendar.totals", { replace: person })}>
        {hours.map((measure, column) => (
          <span key={measure} role="gridcell" aria-colindex={frame.dates.length + 2 + column}>
            {hoursAndMinutes(person[measure])}
          </span>
        ))}
        {fatigue && <Fatigue person={person} column={frame.dates.length + 2 + hours.length} />}
      </div>
    </div>
  );
});

function Fatigue({
  person: { peak_fatigue: peak, fatigue_limit: limit },
  column,
}: {
  person: Person;
  column: number;
}) {
  const { t } = useTranslation();
  const formats = useFormats();
  const over = limit !== null && peak > limit;
  return (
    <span className={classes.fatigue} role="gridcell" aria-colindex={column} data-over={over || undefined}>
      <span>
        {over && <IconAlertTriangleFilled size={10} title={t("calendar.overLimit")} />} {formats.whole(peak)}
        {limit !== null && <small> / {formats.whole(limit)}</small>}
      </span>
      {limit !== null && (
        <span className={classes.meter}>
          <span style={{ width: `${Math.min(100, (100 * peak) / limit)}%` }} />
        </span>
      )}
    </span>
  );
}
