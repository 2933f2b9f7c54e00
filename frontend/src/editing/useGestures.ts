import { IconMarquee2, IconStack2 } from "@tabler/icons-react";
import {
  type FocusEvent,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  useMemo,
  useState,
} from "react";

import { barsOn } from "../calendar/axis";
import { CURSOR_ID, type RowCursor } from "../calendar/CellCursor";
import { type Cell, COVER_ROW, isSame, moved } from "../calendar/cursor";
import type { Bar } from "../calendar/sheet";
import type { Cursor } from "../calendar/useCursor";
import type { Point } from "./CommandMenu";
import { type Command, commandsFor, isOneCell, piecesSelected, type Selection } from "./commands";
import { blockText, type Task } from "./EditDialog";
import { useEditor } from "./editor";
import type { Clip } from "./gestures";
import { isPressed, KEYS } from "./keys";
import { dateIn, type Piece, piecesIn, piecesOf, rowKey } from "./pieces";
import { what } from "./sentences";
import { type Hit, hitAt, type Surface } from "./surface";
import { useCarry } from "./useCarry";
import { useDrag } from "./useDrag";

const keyOf = (piece: Piece) => rowKey(piece.rows[0]!);
const pointOf = ({ clientX: x, clientY: y }: MouseEvent): Point => ({ x, y });

export type Gestures = ReturnType<typeof useGestures>;

/** Turns the keys, the mouse and taps on the grid into selections and commands. */
export function useGestures(surface: Surface, cursor: Cursor) {
  const editor = useEditor();
  const { calendar, voice, lock, say } = editor;
  const { t } = voice;
  const { rows, axis, scroller } = surface;
  const { selected, anchor, held } = cursor;
  const [pointed, setPointed] = useState<string>();
  const [clip, setClip] = useState<Clip | null>(null);
  const [task, setTask] = useState<Task | null>(null);
  const [menuAt, setMenuAt] = useState<Point | null>(null);
  const [extending, setExtending] = useState(false);

  const shown = useMemo(() => rows.map(({ person }) => person.id), [rows]);
  const [top, bottom] = [Math.min(anchor.row, selected.row), Math.max(anchor.row, selected.row)];
  const [first, last] = [Math.min(anchor.day, selected.day), Math.max(anchor.day, selected.day)];
  const block = useMemo(
    () => ({ people: shown.slice(Math.max(top, 0), bottom + 1), first, last }),
    [shown, top, bottom, first, last],
  );
  const isRange = held && !isSame(anchor, selected);
  const inSelection = ({ row, day }: Cell) =>
    held && top <= row && row <= bottom && first <= day && day <= last;

  const movable = (row: number) =>
    (rows[row] ? piecesOf(calendar, shown[row]!) : []).filter((each) => !each.history);
  const pieceOf = (row: number, bar?: Bar) =>
    movable(row).find(
      ({ start, isTrip, rows }) =>
        start === bar?.begins && ("trip" in bar ? isTrip : rows[0]!.activity === bar.duty.activity),
    );
  const selection = (): Selection => ({
    block,
    piece: movable(selected.row).find((each) => keyOf(each) === pointed),
  });

  function select(cell: Cell, from?: Cell, piece?: Piece) {
    cursor.select(cell, from);
    setPointed(piece && keyOf(piece));
    setExtending(false);
  }

  /** A name stands for all the days in view. */
  function selectHit(hit: Hit, from?: Cell) {
    if (hit.aside) select({ row: hit.row, day: axis.first }, { row: from?.row ?? hit.row, day: axis.last });
    else select(hit, from, pieceOf(hit.row, hit.bar));
  }

  const drag = useDrag(surface, {
    onStart(from) {
      const piece = pieceOf(from.row, from.bar);
      if (!piece) return selectHit(from);
      const together = isRange && top === bottom && inSelection(from);
      carry.pickUp(together ? piecesIn(calendar, block) : [piece], from.day);
      select(from);
    },
    onMove(over, from) {
      if (!over) return;
      if (carry.load) hold(over.aside ? { ...over, day: from.day } : over);
      else if (from.aside ? over.row !== selected.row : !isSame(over, selected))
        selectHit({ ...over, aside: from.aside }, from);
    },
    onEnd(over) {
      if (carry.load) dropOn(over);
    },
  });
  const carry = useCarry(surface, selected, drag.dragging);

  function hold(cell: Cell) {
    if (!isSame(cell, selected)) select(cell);
  }

  function dropOn(hit: Hit | null) {
    if (!hit) return carry.cancel();
    carry.drop(hit.row, hit.aside ? undefined : hit.day);
    select(hit.aside ? { ...hit, day: selected.day } : hit);
    cursor.hideDetails();
  }

  function selecting(): Command[] {
    const here = isOneCell(block) ? piecesIn(calendar, block) : [];
    const next = here[(here.findIndex((each) => keyOf(each) === pointed) + 1) % here.length];
    const another: Command = {
      label: t("editing.keys.next"),
      icon: IconStack2,
      keys: KEYS.next,
      harmless: true,
      run() {
        setPointed(keyOf(next!));
        say({ text: t("editing.selected", { what: what(next!.rows, voice) }) });
      },
    };
    const extend: Command = {
      label: t("editing.do.extend"),
      icon: IconMarquee2,
      harmless: true,
      run() {
        setExtending(true);
        say({ text: t("editing.extendHint") });
      },
    };
    return here.length > 1 ? [another, extend] : [extend];
  }

  function commands(): Command[][] {
    const pickUp = (load: Piece[]) => {
      carry.pickUp(load, selected.day);
      select(selected);
    };
    return [
      ...commandsFor(selection(), editor, { shown, clip, setClip, pickUp, open: setTask }),
      selecting(),
    ];
  }

  /** Runs the command that has one of those keys, and says whether there was one. */
  function run(wanted: (keys: readonly string[]) => boolean): boolean {
    const command = commands()
      .flat()
      .find(({ keys }) => keys && wanted(keys));
    if (command && lock && !command.harmless) say({ text: t(`editing.locked.${lock}`), tone: "refused" });
    else command?.run();
    return !!command;
  }

  /** What Enter or a double click does. */
  function activate() {
    const row = rows[selected.row];
    const { piece } = selection();
    const trip =
      row &&
      !isRange &&
      barsOn(row, selected.day, axis)
        .filter((bar) => "trip" in bar)
        .find((bar) => !piece || bar.begins === piece.start);
    if (trip) return surface.openTrip(row, trip);
    const likeliest = isRange ? [KEYS.fill, KEYS.add] : [KEYS.fill, KEYS.change, KEYS.add, KEYS.legs];
    likeliest.some((keys) => run((others) => others === keys));
  }

  function openMenu(at?: Point) {
    const box = (document.getElementById(CURSOR_ID) ?? scroller.current!).getBoundingClientRect();
    if (carry.load) carry.cancel();
    setMenuAt(at ?? { x: box.right, y: box.top });
  }

  // React also sends here what happens in the details, which lie outside the grid in the document.
  const hitBy = (event: MouseEvent<HTMLElement>) =>
    event.currentTarget.contains(event.target as Node) ? hitAt(surface, pointOf(event)) : undefined;

  const handlers = {
    onPointerDown: (event: PointerEvent) => drag.onPointerDown(event, !carry.load),
    onPointerMove(event: PointerEvent<HTMLElement>) {
      if (drag.dragging) return;
      const hit = event.pointerType === "mouse" ? hitBy(event) : null;
      const cell = hit && !hit.aside ? hit : null;
      if (!carry.load) cursor.hover(cell);
      else if (cell && (event.movementX || event.movementY)) hold(cell);
    },
    onPointerLeave: () => cursor.hover(null),
    onScroll: () => cursor.hover(null),
    onClick(event: MouseEvent<HTMLElement>) {
      const hit = hitBy(event);
      if (hit === undefined || drag.justDragged()) return;
      if (carry.load) return dropOn(hit);
      if (!hit) return cursor.dismiss();
      if (held && (event.shiftKey || extending)) return selectHit(hit, anchor);
      const again = cursor.detailed && isSame(hit, selected);
      selectHit(hit);
      if (hit.bar && "trip" in hit.bar) surface.openTrip(rows[hit.row]!, hit.bar);
      if (again || (hit.bar && "trip" in hit.bar)) cursor.hideDetails();
    },
    onDoubleClick(event: MouseEvent<HTMLElement>) {
      if (hitBy(event)?.aside === false && held) activate();
    },
    onContextMenu(event: MouseEvent<HTMLElement>) {
      const hit = hitBy(event);
      if (!hit) return;
      event.preventDefault();
      if (!(isRange && inSelection(hit.aside ? { ...hit, day: first } : hit))) selectHit(hit);
      openMenu(pointOf(event));
    },
    onKeyDown(event: KeyboardEvent) {
      const pressed = (keys: readonly string[]) => isPressed(keys, event.nativeEvent);
      const cell =
        event.altKey || event.metaKey ? null : moved(selected, event.key, rows.length, calendar.days);
      if (cell) {
        // A trip keeps its days.
        const day = carry.load?.some(({ isTrip }) => isTrip) ? selected.day : cell.day;
        select({ ...cell, day }, event.shiftKey && !carry.load ? anchor : undefined);
        surface.scrollTo({ ...cell, day });
      } else if (event.key === "Escape") {
        drag.abandon();
        if (carry.load) carry.cancel();
        else if (clip?.cut) setClip(null);
        else if (isRange) select(selected);
        else cursor.dismiss();
      } else if (carry.load) {
        if (!pressed(["Enter", ...KEYS.carry])) return;
        drag.abandon();
        carry.drop(selected.row, selected.day);
      } else if (!held) return;
      else if (pressed(["Enter"])) activate();
      else if (pressed(["shift+F10", "ContextMenu"])) openMenu();
      // Space would otherwise scroll the selection away.
      else if (!run(pressed) && event.key !== " ") return;
      event.preventDefault();
    },
    onFocus(event: FocusEvent<HTMLElement>) {
      if (event.target === event.currentTarget && event.target.matches(":focus-visible"))
        cursor.select(selected, anchor);
    },
    onBlur: cursor.hideDetails,
  };

  /** The cell under the mouse has its details only while the selected one does not. */
  function cursorIn(row: number): RowCursor | null {
    const busy = drag.dragging || !!carry.load || !!menuAt || !!task || extending;
    const { hovered, detailed } = cursor;
    if (!held || row !== selected.row)
      return !busy && !detailed && hovered?.row === row ? { day: hovered.day, held: false } : null;
    const { day } = selected;
    if (busy || !detailed)
      return { day, held, label: t("editing.selected", { what: blockText(block, editor) }) };
    const today = dateIn(calendar, day);
    const short =
      row === COVER_ROW && calendar.cover.some(({ date, missing }) => missing > 0 && date === today);
    const fill = { label: t("editing.do.fill"), run: () => setTask({ kind: "seats", day }) };
    return { day, held, action: short ? fill : undefined };
  }

  const closing = (close: () => void) => () => {
    close();
    scroller.current?.focus({ preventScroll: true });
  };

  return {
    handlers,
    carry,
    clip,
    block,
    /** Whether a row is among those of a selected range. */
    inRange: (row: number) => isRange && top <= row && row <= bottom,
    aimedRow: selected.row,
    cursorIn,
    isCursorDrawn:
      held &&
      (selected.row === COVER_ROW || (surface.drawn[0] <= selected.row && selected.row <= surface.drawn[1])),
    task,
    openTask: setTask,
    closeTask: closing(() => setTask(null)),
    menu: menuAt &&
      held && {
        at: menuAt,
        pieces: piecesSelected(editor, selection()),
        groups: commands()
          .map((group) => group.filter(({ harmless }) => harmless || !lock))
          .filter((group) => group.length > 0),
      },
    openMenu: (at: Point) => {
      if (held) openMenu(at);
      else say({ text: t("editing.selectFirst") });
    },
    closeMenu: closing(() => setMenuAt(null)),
  };
}
