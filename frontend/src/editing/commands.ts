/** All that can be done to a selection. The keys and the menu both run these. */

import {
  type Icon,
  IconArrowsMove,
  IconClipboard,
  IconCopy,
  IconCut,
  IconPencil,
  IconPin,
  IconPinnedOff,
  IconPlane,
  IconPlayerPlay,
  IconPlus,
  IconTrash,
  IconUserSearch,
} from "@tabler/icons-react";

import type { Task } from "./EditDialog";
import type { Editor } from "./editor";
import { canPin, type Clip, paste } from "./gestures";
import { holdsOver, holdsWithin } from "./holds";
import { KEYS } from "./keys";
import type { Anew } from "./outbox";
import { dateIn, type Piece, piecesIn, rowsOf } from "./pieces";
import type { Block, Hold } from "./types";

export interface Command {
  label: string;
  icon: Icon;
  keys?: readonly string[];
  run: () => void;
  /** It changes nothing, and so works in a calendar that cannot be edited. */
  harmless?: boolean;
}

/** A block without people is a run of days in the cover row. */
export interface Selection {
  block: Block;
  /** The duty that was pointed at, which matters where a cell has several. */
  piece?: Piece;
}

export interface Desk {
  /** The people in the calendar's rows, from the top. */
  shown: string[];
  clip: Clip | null;
  setClip: (clip: Clip | null) => void;
  pickUp: (load: Piece[]) => void;
  open: (task: Task) => void;
}

export function isOneCell({ people, first, last }: Block): boolean {
  return people.length === 1 && first === last;
}

export function piecesSelected({ calendar }: Editor, { block, piece }: Selection): Piece[] {
  return piece && isOneCell(block) ? [piece] : piecesIn(calendar, block);
}

/** In the menu's groups, without those that do not apply. */
export function commandsFor(selection: Selection, editor: Editor, desk: Desk): Command[][] {
  const groups = selection.block.people.length
    ? [onDuties, onClipboard, onPins].map((group) => group(selection, editor, desk))
    : [onCover(selection.block, editor, desk)];
  return groups.map((group) => group.filter((command) => !!command)).filter((group) => group.length > 0);
}

type Offered = (Command | false | undefined)[];

function onDuties(selection: Selection, editor: Editor, desk: Desk): Offered {
  const { calendar, voice, apply } = editor;
  const { t } = voice;
  const { block } = selection;
  const pieces = piecesSelected(editor, selection);
  const shifts = pieces.filter(({ isTrip }) => !isTrip);
  const person = block.people.length === 1 ? block.people[0] : undefined;
  return [
    !!person &&
      pieces.length > 0 && {
        label: t("editing.do.carry"),
        icon: IconArrowsMove,
        keys: KEYS.carry,
        run: () => desk.pickUp(pieces),
      },
    calendar.shifts.length > 0 && {
      label: t("editing.do.add"),
      icon: IconPlus,
      keys: KEYS.add,
      run: () => desk.open({ kind: "shift", block }),
    },
    shifts.length > 0 &&
      (shifts.length === 1 || isOneCell(block)) && {
        label: t("editing.do.change"),
        icon: IconPencil,
        keys: KEYS.change,
        run: () =>
          desk.open({
            kind: "shift",
            block: { ...block, people: [shifts[0]!.person] },
            replacing: shifts[0],
          }),
      },
    !!person &&
      calendar.flights.length > 0 && {
        label: t(shifts.length < pieces.length ? "editing.do.legs" : "editing.do.addLeg"),
        icon: IconPlane,
        keys: KEYS.legs,
        run: () => desk.open({ kind: "legs", person, day: block.first }),
      },
    pieces.length > 0 && {
      label: t("editing.do.clear"),
      icon: IconTrash,
      keys: KEYS.clear,
      run: () => void apply({ remove: rowsOf(pieces) }),
    },
  ];
}

function onClipboard(selection: Selection, editor: Editor, { clip, setClip, shown }: Desk): Offered {
  const { calendar, voice, apply, say } = editor;
  const { t } = voice;
  const { block } = selection;
  const pieces = piecesSelected(editor, selection);

  function take(cut: boolean) {
    // A duty comes whole, even if only one of its days was selected.
    const first = pieces.reduce((day, piece) => Math.min(day, piece.first), block.first);
    const last = pieces.reduce((day, piece) => Math.max(day, piece.last), block.last);
    setClip({ block: { ...block, first, last }, pieces, cut });
    say({ text: t(cut ? "editing.cut" : "editing.copied", { count: pieces.length }) });
  }

  function lay(laid: Clip) {
    // Trips keep their days, so pointing at any of those will do.
    const stays =
      laid.pieces.some(({ isTrip }) => isTrip) &&
      laid.block.first <= block.first &&
      block.last <= laid.block.last;
    const target = stays ? { ...laid.block, people: block.people } : block;
    const below = shown.slice(shown.indexOf(block.people[0]!));
    const edit = paste(calendar, laid, target, below);
    const anew: Anew = (later) => paste(later, laid, target, below) as Exclude<typeof edit, string>;
    if (typeof edit === "string") say({ text: t(`editing.cannotPaste.${edit}`), tone: "refused" });
    else void apply(edit, anew).then((made) => made && laid.cut && setClip(null));
  }

  return [
    { label: t("editing.do.copy"), icon: IconCopy, keys: KEYS.copy, harmless: true, run: () => take(false) },
    pieces.length > 0 && { label: t("editing.do.cut"), icon: IconCut, keys: KEYS.cut, run: () => take(true) },
    !!clip && { label: t("editing.do.paste"), icon: IconClipboard, keys: KEYS.paste, run: () => lay(clip) },
  ];
}

/** Pins or, if they are all pinned already, unpins. */
function toggle(holds: Hold[], what: string, { calendar, voice: { t }, apply }: Editor): Command {
  const held = holds.every((hold) =>
    calendar.holds.some(({ person, date }) => person === hold.person && date === hold.date),
  );
  return held
    ? {
        label: t("editing.do.unpin", { what }),
        icon: IconPinnedOff,
        run: () => void apply({ release: holds }),
      }
    : { label: t("editing.do.pin", { what }), icon: IconPin, run: () => void apply({ hold: holds }) };
}

function toggleDays(block: Block, editor: Editor): Command {
  const { calendar, voice } = editor;
  const when = voice.formats.days(dateIn(calendar, block.first), dateIn(calendar, block.last));
  const everyone = { ...block, people: calendar.people.map(({ id }) => id) };
  return toggle(holdsOver(calendar, everyone), voice.t("editing.said.wholeDays", { when }), editor);
}

function solveCommand(block: Block, { voice }: Editor, desk: Desk): Command {
  return {
    label: voice.t("editing.do.solve"),
    icon: IconPlayerPlay,
    keys: KEYS.solve,
    run: () => desk.open({ kind: "solve", block }),
  };
}

function onPins(selection: Selection, editor: Editor, desk: Desk): Offered {
  const { calendar, voice, apply } = editor;
  const { t } = voice;
  const { block } = selection;
  const pieces = piecesSelected(editor, selection);
  const unpin = rowsOf(pieces.filter(({ pinned }) => pinned));
  const release = holdsWithin(calendar, block);
  // A duty without a seat cannot be pinned by itself, but its day can.
  const isDuty =
    isOneCell(block) && pieces.length > 0 && rowsOf(pieces).every((row) => canPin(calendar, row));
  const what = t(
    isDuty ? "editing.do.thisDuty" : isOneCell(block) ? "editing.do.thisDay" : "editing.do.selection",
  );
  const who =
    block.people.length === 1
      ? voice.nameOf(block.people[0]!)
      : t("measure.people", { count: block.people.length });
  const pinned = unpin.length + release.length > 0;
  // One pin in a range must not stand in the way of pinning the rest of it.
  const complete = isOneCell(block) ? pinned : holdsOver(calendar, block).length <= release.length;
  return [
    !complete && {
      label: t("editing.do.pin", { what }),
      icon: IconPin,
      keys: KEYS.pin,
      run: () => void apply(isDuty ? { pin: rowsOf(pieces) } : { hold: holdsOver(calendar, block) }),
    },
    pinned && {
      label: t("editing.do.unpin", { what }),
      icon: IconPinnedOff,
      keys: complete ? KEYS.pin : undefined,
      run: () => void apply({ unpin, release }),
    },
    toggle(
      block.people.map((person) => ({ person, date: null })),
      t("editing.said.wholePeriod", { who }),
      editor,
    ),
    toggleDays(block, editor),
    solveCommand(block, editor, desk),
  ];
}

function onCover(block: Block, editor: Editor, desk: Desk): Offered {
  return [
    {
      label: editor.voice.t("editing.do.fill"),
      icon: IconUserSearch,
      keys: KEYS.fill,
      harmless: true,
      run: () => desk.open({ kind: "seats", day: block.first }),
    },
    { ...toggleDays(block, editor), keys: KEYS.pin },
    solveCommand(block, editor, desk),
  ];
}
