import { useElementSize } from "@mantine/hooks";
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  Fragment,
  type Ref,
  useCallback,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
} from "react";
import { flushSync } from "react-dom";
import { useTranslation } from "react-i18next";

import type { Point } from "../editing/CommandMenu";
import type { Task } from "../editing/EditDialog";
import { GestureDialogs } from "../editing/GestureDialogs";
import { gestureMarks } from "../editing/marks";
import type { Surface } from "../editing/surface";
import { useGestures } from "../editing/useGestures";
import { hourMarksOf } from "../time/hours";
import { useZone } from "../time/zone";
import type { OpenTrip } from "../trips/TripDrawer";
import type { Listing } from "../view/listing";
import { type Axis, axisOf, drawnOn } from "./axis";
import { Backdrop } from "./Backdrop";
import { CURSOR_ID } from "./CellCursor";
import { COVER_ROW } from "./cursor";
import { DayDetails } from "./DayDetails";
import { columnsOf, HEAD_HEIGHT, HEADING_HEIGHT, rowHeightOf } from "./geometry";
import classes from "./Grid.module.css";
import { GridHead } from "./GridHead";
import { GroupHeading } from "./GroupHeading";
import { PersonRow } from "./PersonRow";
import type { Sheet } from "./sheet";
import { useCursor } from "./useCursor";

export interface GridHandle {
  /** Scrolls to a person's day, or without a person to its cover, and selects it. */
  reveal: (person: string | undefined, day: number) => void;
  scrollToDay: (day: number) => void;
  /** The day that was last selected, if it is on the axis. */
  selectedDay: () => number | undefined;
  /** Offers the commands for what is selected. */
  openMenu: (at: Point) => void;
  openTask: (task: Task) => void;
}

interface Props {
  sheet: Sheet;
  listing: Listing;
  axis: Axis;
  today: string;
  /** Asks for an axis that has this day. */
  onDay: (day: number) => void;
  onTrip: (opened: OpenTrip) => void;
  ref: Ref<GridHandle>;
}

/** People by days, at any scale. Only the rows and days in view, and a few around them, are drawn. */
export function Grid({ sheet, listing, axis, today, onDay, onTrip, ref }: Props) {
  const { t } = useTranslation();
  const { rows, groups } = listing;
  const days = axis.last - axis.first + 1;
  const { totals } = sheet;
  const scroller = useRef<HTMLDivElement>(null);
  const { ref: ruler, width } = useElementSize<HTMLDivElement>();
  const columns = useMemo(
    () => columnsOf(width, days, totals.width, axis.scale),
    [width, days, totals.width, axis.scale],
  );
  const timeZone = useZone() === "utc" ? "UTC" : sheet.timezone;
  const marks = useMemo(() => (axis.clock ? hourMarksOf(axis.clock, timeZone) : []), [axis, timeZone]);
  // A group's heading is part of its first row's item, so that a row's number is always a person's.
  const headings = useMemo(() => new Map(groups.map((group) => [group.first, group])), [groups]);
  const headroom = (index: number) => (headings.has(index) ? HEADING_HEIGHT : 0);

  const down = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => headroom(index) + rowHeightOf(drawnOn(axis, rows[index]!), axis.scale),
    // A new function makes the virtualizer ask for the heights again.
    getItemKey: useCallback(
      (index: number) => `${axis.scale} ${listing.rows[index]!.person.id}`,
      [listing, axis],
    ),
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
  // Where not all days fit, it opens on yesterday and today.
  const showToday = useEffectEvent(() => {
    const place = sheet.dates.indexOf(today) - axis.first;
    if (place > 1 && place < days) scroller.current!.scrollLeft = (place - 1) * columns.day;
  });
  const isMeasured = width > 0;
  useLayoutEffect(() => {
    if (isMeasured) showToday();
  }, [isMeasured]);
  const columnsInView = across.getVirtualIndexes();
  const shownDays = useMemo(() => columnsInView.map((column) => axis.first + column), [columnsInView, axis]);

  function scrollToDay(day: number) {
    const beyond = day < axis.first || day > axis.last;
    if (beyond) flushSync(() => onDay(day));
    // A day by the hour keeps its place, so that the same hours stay in view.
    if (!axis.clock) across.scrollToIndex(day - (beyond ? axisOf(axis.scale, day, sheet) : axis).first);
  }

  const items = down.getVirtualItems();
  const surface: Surface = {
    scroller,
    rows,
    drawn: [items[0]?.index ?? 0, items.at(-1)?.index ?? 0],
    axis,
    dayWidth: columns.day,
    insets: { left: columns.name, right: columns.totalsStay ? columns.totals : 0, top: HEAD_HEIGHT },
    scrollTo({ row, day }) {
      if (row !== COVER_ROW) down.scrollToIndex(row);
      scrollToDay(day);
    },
    openTrip: (row, bar) => onTrip({ row, bar }),
  };
  const cursor = useCursor(rows, axis);
  const gestures = useGestures(surface, cursor);

  useImperativeHandle(ref, () => ({
    reveal(person, day) {
      const row = rows.findIndex((each) => each.person.id === person);
      scroller.current?.focus();
      cursor.select({ row: row < 0 ? COVER_ROW : row, day });
      scrollToDay(day);
      if (row >= 0) down.scrollToIndex(row, { align: "center" });
    },
    scrollToDay,
    selectedDay: () => cursor.lastDay,
    openMenu: gestures.openMenu,
    openTask: gestures.openTask,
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
    <>
      <div
        ref={scroller}
        className={classes.scroller}
        role="grid"
        tabIndex={0}
        aria-label={t("calendar.label")}
        aria-rowcount={rows.length + groups.length + 2}
        aria-colcount={1 + sheet.dates.length + totals.hours.length + Number(totals.fatigue)}
        aria-activedescendant={gestures.isCursorDrawn ? CURSOR_ID : undefined}
        data-carrying={gestures.carry.load ? true : undefined}
        {...gestures.handlers}
      >
        <div ref={ruler} />
        {width > 0 && (
          <div className={classes.canvas} style={canvas}>
            <Backdrop
              sheet={sheet}
              axis={axis}
              marks={marks}
              days={shownDays}
              columns={columns}
              today={today}
            />
            <GridHead
              sheet={sheet}
              axis={axis}
              marks={marks}
              people={rows.length}
              days={shownDays}
              dayWidth={columns.day}
              today={today}
              cursor={gestures.cursorIn(COVER_ROW)}
              marked={gestureMarks(gestures, surface, COVER_ROW)}
            />
            {items.map(({ index, start, size }) => {
              const row = rows[index]!;
              const group = headings.get(index);
              const inRow = gestures.cursorIn(index);
              const line = index + 3 + groups.findLastIndex(({ first }) => first <= index) + 1;
              return (
                <Fragment key={row.person.id}>
                  {group && <GroupHeading group={group} line={line - 1} top={start} />}
                  <PersonRow
                    frame={sheet.frame}
                    axis={axis}
                    row={row}
                    index={index}
                    line={line}
                    top={start + headroom(index)}
                    height={size - headroom(index)}
                    dayWidth={columns.day}
                    firstDay={shownDays[0] ?? axis.first}
                    lastDay={shownDays.at(-1) ?? axis.first}
                    cursor={inRow}
                    details={inRow && <DayDetails sheet={sheet} axis={axis} row={row} day={inRow.day} />}
                    marked={gestureMarks(gestures, surface, index)}
                  />
                </Fragment>
              );
            })}
          </div>
        )}
      </div>
      <GestureDialogs sheet={sheet} gestures={gestures} />
    </>
  );
}
