import { IconAlertTriangleFilled, IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, useId, useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";

import type { Column, Row, Sheet } from "../types";
import { CellEditor, type Step } from "./CellEditor";
import classes from "./Grid.module.css";
import { shownText, type Sorting } from "./rows";
import { widthOf } from "./widths";

const ROW_HEIGHT = 32;
const HEAD_HEIGHT = 40;
const TICK_WIDTH = 36;
const HEAD = -1;
const PAGE = 15;
const STEPS: Record<string, Step> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE, 0],
  PageDown: [PAGE, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

interface Props {
  sheet: Sheet;
  /** All of them, and those to show in order. */
  all: Row[];
  rows: Row[];
  sorting: Sorting | null;
  selected: Set<number>;
  onSort: (column: number) => void;
  onSelect: (rows: Row[], selected: boolean) => void;
  onChange: (row: Row, column: Column, text: string) => void;
  /** A cell that names its row was to be changed. */
  onFixed: (column: Column) => void;
  onRemove: () => void;
  onPaste: (text: string) => void;
}

/** One tab stop, with a cursor. Only the rows in view, and the cursor's, are drawn. */
export function Grid({ sheet, all, rows, sorting, selected, ...on }: Props) {
  const { t } = useTranslation();
  const id = useId();
  const grid = useRef<HTMLDivElement>(null);
  const anchor = useRef<number>(null);
  const [cursor, setCursor] = useState<{ key?: number; row: number; column: number }>({ row: 0, column: 0 });
  const [editing, setEditing] = useState<{ key: number; typed?: string } | null>(null);
  const editable = sheet.shape === "rows";
  const columns = useMemo(
    () =>
      sheet.columns.flatMap((column, at) =>
        column.access === "form" ? [] : [{ column, at, width: widthOf(column, at, all) }],
      ),
    [sheet, all],
  );
  // The cursor stays with its row through a sort or a save, and in its place if that row goes.
  const found = rows.findIndex(({ key }) => key === cursor.key);
  const active = found >= 0 ? found : Math.min(cursor.row, rows.length - 1);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), Math.max(0, active)])].sort((a, b) => a - b),
    overscan: 10,
  });
  const cellId = (row: number, column: number) => `${id}-${row}-${column}`;

  function moveTo(row: number, column: number) {
    row = Math.max(HEAD, Math.min(row, rows.length - 1));
    column = Math.max(0, Math.min(column, columns.length - 1));
    setCursor({ key: rows[row]?.key, row, column });
    requestAnimationFrame(() =>
      document.getElementById(cellId(row, column))?.scrollIntoView({ block: "nearest", inline: "nearest" }),
    );
  }

  function open(index: number, place: number, typed?: string) {
    const [row, { column, at }] = [rows[index], columns[place]!];
    if (row && column.access === "fixed") on.onFixed(column);
    if (!row || column.access !== "edit") return;
    moveTo(index, place);
    if (column.input !== "flag")
      setEditing({ key: row.key, typed: column.input === "choice" ? undefined : typed });
    else if (typed === undefined) on.onChange(row, column, row.cells[at] === "yes" ? "no" : "yes");
  }

  function tick(index: number, asRange: boolean) {
    const from = asRange ? rows.findIndex(({ key }) => key === anchor.current) : -1;
    const ends = [from < 0 ? index : from, index];
    on.onSelect(rows.slice(Math.min(...ends), Math.max(...ends) + 1), !selected.has(rows[index]!.key));
    anchor.current = rows[index]!.key;
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, shiftKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const step = STEPS[key];
    if (command && (key === "Home" || key === "End")) moveTo(key === "Home" ? 0 : Infinity, cursor.column);
    else if (step && !event.altKey) {
      const ends = [active, active + step[0]].map((end) => Math.max(0, end));
      if (shiftKey && step[0] && editable)
        on.onSelect(rows.slice(Math.min(...ends), Math.max(...ends) + 1), true);
      moveTo(active + step[0], cursor.column + step[1]);
    } else if (active === HEAD && (key === "Enter" || key === " ")) on.onSort(columns[cursor.column]!.at);
    else if (!editable) return;
    else if (command && key === "a") on.onSelect(rows, true);
    else if (key === "Escape") on.onSelect(rows, false);
    else if (key === "Delete" && rows.some((row) => selected.has(row.key))) on.onRemove();
    else if (key === " ") tick(active, shiftKey);
    else if (key === "Enter" || key === "F2") open(active, cursor.column);
    else if (key === "Backspace" || key === "Delete") open(active, cursor.column, "");
    else if (key.length === 1 && !command && !event.altKey) open(active, cursor.column, key);
    else return;
    event.preventDefault();
  }

  function content(row: Row, index: number, place: number) {
    const { column, at } = columns[place]!;
    const text = row.cells[at]!;
    if (editing?.key === row.key && place === cursor.column) {
      return (
        <CellEditor
          column={column}
          initial={editing.typed ?? text}
          typed={editing.typed !== undefined}
          onDone={(result, step) => {
            setEditing(null);
            if (result !== null && result.trim() !== text) on.onChange(row, column, result);
            if (!step) return;
            grid.current?.focus();
            moveTo(Math.max(0, index + step[0]), place + step[1]);
          }}
        />
      );
    }
    if (column.input === "flag") {
      return <Tick label={column.title} checked={text === "yes"} onTick={() => open(index, place)} />;
    }
    const marked = row.alert && column.name === "status";
    return (
      <span className={marked ? classes.alert : undefined} title={text.length > 30 ? text : undefined}>
        {marked && <IconAlertTriangleFilled size={13} />}
        {shownText(column, text)}
      </span>
    );
  }

  const cell = (row: number, place: number) => ({
    id: cellId(row, place),
    "data-input": columns[place]!.column.input,
    "data-cursor": (row === active && place === cursor.column) || undefined,
  });
  const tracks = columns.map(({ column, width }) =>
    column.input === "text" || column.input === "list" ? `minmax(${width}px, ${width}fr)` : `${width}px`,
  );
  const layout = {
    gridTemplateColumns: [...(editable ? [`${TICK_WIDTH}px`] : []), ...tracks].join(" "),
    minWidth: columns.reduce((sum, { width }) => sum + width, editable ? TICK_WIDTH : 0),
  };
  const everyRow = rows.every(({ key }) => selected.has(key));

  return (
    <div
      ref={grid}
      role="grid"
      tabIndex={0}
      className={classes.grid}
      aria-label={sheet.title}
      aria-rowcount={rows.length + 1}
      aria-readonly={!editable}
      aria-multiselectable={editable}
      aria-activedescendant={cellId(active, cursor.column)}
      onKeyDown={onKeyDown}
      onPaste={(event) => editable && !editing && on.onPaste(event.clipboardData.getData("text"))}
    >
      <div role="row" aria-rowindex={1} className={classes.head} style={{ ...layout, height: HEAD_HEIGHT }}>
        {editable && (
          <div role="columnheader" data-input="flag">
            <Tick
              label={t("setup.sheet.selectAll")}
              checked={everyRow}
              onTick={() => on.onSelect(rows, !everyRow)}
            />
          </div>
        )}
        {columns.map(({ column, at }, place) => {
          const order = sorting?.column !== at ? undefined : sorting.descending ? "descending" : "ascending";
          const Arrow = order === "descending" ? IconArrowDown : IconArrowUp;
          return (
            <div
              key={column.name}
              {...cell(HEAD, place)}
              role="columnheader"
              aria-sort={order}
              title={column.hint || undefined}
              onClick={() => {
                setCursor({ row: HEAD, column: place });
                on.onSort(at);
              }}
            >
              {column.title}
              {order && <Arrow size={13} />}
            </div>
          );
        })}
      </div>
      <div role="rowgroup" className={classes.body} style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ index, start }) => {
          const row = rows[index]!;
          return (
            <div
              key={row.key}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={editable ? selected.has(row.key) : undefined}
              className={classes.row}
              style={{ ...layout, top: start, height: ROW_HEIGHT }}
            >
              {editable && (
                <div role="gridcell" data-input="flag">
                  <Tick
                    label={t("setup.sheet.select", { row: row.cells[0] })}
                    checked={selected.has(row.key)}
                    onTick={(asRange) => tick(index, asRange)}
                  />
                </div>
              )}
              {columns.map(({ column }, place) => (
                <div
                  key={column.name}
                  {...cell(index, place)}
                  role="gridcell"
                  aria-readonly={column.access !== "edit"}
                  onClick={() => {
                    if (editing || column.input === "flag") return;
                    if (index === active && place === cursor.column) open(index, place);
                    else moveTo(index, place);
                  }}
                >
                  {content(row, index, place)}
                </div>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}

interface TickProps {
  label: string;
  checked: boolean;
  onTick: (withShift: boolean) => void;
}

function Tick({ label, checked, onTick }: TickProps) {
  return (
    <input
      type="checkbox"
      tabIndex={-1}
      aria-label={label}
      checked={checked}
      readOnly
      onClick={(event) => {
        event.currentTarget.closest<HTMLElement>("[role=grid]")?.focus();
        onTick(event.shiftKey);
      }}
    />
  );
}
