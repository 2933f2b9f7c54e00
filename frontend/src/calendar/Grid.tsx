import { useElementSize } from "@mantine/hooks";
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  type Ref,
  useCallback,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
} from "react";
import { useTranslation } from "react-i18next";

import { isWeekend } from "../time/days";
import type { OpenTrip } from "../trips/TripDrawer";
import { CURSOR_ID } from "./CellCursor";
import { type Cell, COVER_ROW } from "./cursor";
import { columnsOf, HEAD_HEIGHT, rowHeightOf } from "./geometry";
import classes from "./Grid.module.css";
import { GridHead } from "./GridHead";
import { PersonRow } from "./PersonRow";
import type { Row, Sheet } from "./sheet";
import { overlaps } from "./spans";
import { useCursor } from "./useCursor";

export interface GridHandle {
  /** Scrolls to a cell and selects it. */
  reveal: (cell: Cell) => void;
  scrollToDay: (day: number) => void;
}

interface Props {
  sheet: Sheet;
  rows: Row[];
  today: string;
  onTrip: (opened: OpenTrip) => void;
  ref: Ref<GridHandle>;
}

/** People by days. Only the rows and days in view, and a few around them, are drawn. */
export function Grid({ sheet, rows, today, onTrip, ref }: Props) {
  const { t } = useTranslation();
  const days = sheet.dates.length;
  const { totals } = sheet;
  const scroller = useRef<HTMLDivElement>(null);
  const { ref: ruler, width } = useElementSize<HTMLDivElement>();
  const columns = useMemo(() => columnsOf(width, days, totals.width), [width, days, totals]);

  const down = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => rowHeightOf(rows[index]!.bars),
    // A new function makes the virtualizer ask for the heights again.
    getItemKey: useCallback((index: number) => rows[index]!.person.id, [rows]),
    paddingStart: HEAD_HEIGHT,
    scrollPaddingStart: HEAD_HEIGHT,
    overscan: 8,
  });
  const across = useVirtualizer({
    horizontal: true,
    count: days,
    getScrollElement: () => scroller.current,
    estimateSize: () => columns.day,
    paddingStart: columns.name,
    paddingEnd: columns.totals,
    scrollPaddingStart: columns.name,
    scrollPaddingEnd: columns.totalsStay ? columns.totals : 0,
    overscan: 7,
  });
  useLayoutEffect(() => across.measure(), [across, columns]);
  const shownDays = across.getVirtualIndexes();

  const cursor = useCursor({
    rows: rows.length,
    days,
    dayWidth: columns.day,
    scrollTo({ row, day }) {
      if (row !== COVER_ROW) down.scrollToIndex(row);
      across.scrollToIndex(day);
    },
    open(cell, place) {
      const row = rows[cell.row];
      const bar =
        place === undefined
          ? row?.bars.find((each) => "trip" in each && overlaps(each, cell.day))
          : row?.bars[place];
      if (!row || !bar || !("trip" in bar)) return false;
      onTrip({ row, bar });
      return true;
    },
  });
  const cursorIn = (row: number) =>
    cursor.cell?.row === row ? { day: cursor.cell.day, held: cursor.held } : null;

  useImperativeHandle(ref, () => ({
    reveal(cell) {
      scroller.current?.focus();
      cursor.select(cell);
      if (cell.row !== COVER_ROW) down.scrollToIndex(cell.row, { align: "center" });
    },
    scrollToDay: (day) => across.scrollToIndex(day),
  }));

  const canvas = {
    "--name-width": `${columns.name}px`,
    "--day-width": `${columns.day}px`,
    "--totals-width": `${columns.totals}px`,
    "--hours-columns": totals.hours.length,
    "--totals-position": columns.totalsStay ? "sticky" : "relative",
    width: columns.name + days * columns.day + columns.totals,
    height: down.getTotalSize(),
  } as CSSProperties;

  return (
    <div
      ref={scroller}
      className={classes.scroller}
      role="grid"
      tabIndex={0}
      aria-label={t("calendar.label")}
      aria-rowcount={rows.length + 2}
      aria-colcount={1 + days + totals.hours.length + Number(totals.fatigue)}
      aria-activedescendant={cursor.held ? CURSOR_ID : undefined}
      {...cursor.handlers}
    >
      <div ref={ruler} />
      {width > 0 && (
        <div className={classes.canvas} style={canvas}>
          {shownDays.map((day) => (
            <div
              key={day}
              className={classes.column}
              style={{ left: columns.name + day * columns.day }}
              data-weekend={isWeekend(sheet.dates[day]!) || undefined}
              data-today={sheet.dates[day] === today || undefined}
            />
          ))}
          <GridHead
            sheet={sheet}
            people={rows.length}
            days={shownDays}
            dayWidth={columns.day}
            today={today}
            cursor={cursorIn(COVER_ROW)}
          />
          {down.getVirtualItems().map(({ key, index, start, size }) => (
            <PersonRow
              key={key}
              sheet={sheet}
              row={rows[index]!}
              index={index}
              top={start}
              height={size}
              dayWidth={columns.day}
              firstDay={shownDays[0] ?? 0}
              lastDay={shownDays.at(-1) ?? 0}
              cursor={cursorIn(index)}
            />
          ))}
        </div>
      )}
    </div>
  );
}
