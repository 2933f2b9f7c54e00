/** What each gesture asks of the server. */

import type { Calendar } from "../api/types";
import { MEMBER_ROLE } from "../squads/squads";
import { addDays } from "../time/days";
import { type Piece, piecesIn, piecesOf, rowKey, rowsOf, workOf } from "./pieces";
import type { Assignment, Block, Edit } from "./types";

const DAY_MS = 86_400_000;

/** Only a duty that a solve could itself have given can be pinned. */
export function canPin(calendar: Calendar, row: Assignment): boolean {
  return (
    row.kind === "deadhead" ||
    (row.squad !== "" && row.role === MEMBER_ROLE) ||
    calendar.shifts.some(({ id, training }) => training && id === row.activity && !row.origin) ||
    calendar.cover.some(
      ({ date, shift, role, origin }) =>
        date === row.date && shift === row.activity && role === row.role && origin === row.origin,
    )
  );
}

type Rows = Pick<Piece, "rows" | "pinned">;

/** Takes some duties out and puts others in, pinned if they say so. Null if that changes nothing. */
export function exchange(calendar: Calendar, out: Rows[], into: Rows[]): Edit | null {
  const [old, fresh] = [out, into].map(
    (pieces) => new Map(pieces.flatMap(({ rows }) => rows).map((row) => [rowKey(row), row])),
  ) as [Map<string, Assignment>, Map<string, Assignment>];
  const remove = [...old].flatMap(([key, row]) => (fresh.has(key) ? [] : row));
  const add = [...fresh].flatMap(([key, row]) => (old.has(key) ? [] : row));
  const pin = into
    .flatMap(({ rows, pinned }) => (pinned ? rows : []))
    .filter((row) => !old.has(rowKey(row)) && canPin(calendar, row));
  return remove.length + add.length > 0 ? { remove, add, pin } : null;
}

/** A trip keeps its days, since its flights do. */
function placed(piece: Piece, person: string, days: number): Piece {
  const by = piece.isTrip ? 0 : days;
  return {
    ...piece,
    person,
    rows: piece.rows.map((row) => ({ ...row, person, date: addDays(row.date, by) })),
    first: piece.first + by,
    last: piece.last + by,
    start: piece.start + by * DAY_MS,
    end: piece.end + by * DAY_MS,
  };
}

/** How many days a load moves when it is taken `days` along: it stays in the period, and trips stay put. */
export function reach(calendar: Calendar, load: Piece[], days: number): number {
  if (load.some(({ isTrip }) => isTrip)) return 0;
  return Math.min(Math.max(days, -load[0]!.first), calendar.days - 1 - load.at(-1)!.first) || 0;
}

function clash(one: Piece, other: Piece): boolean {
  // A trip often ends on the morning of a day on which something else begins.
  if (one.isTrip || other.isTrip) return one.start < other.end && other.start < one.end;
  return one.first <= other.last && other.first <= one.last;
}

export interface Move {
  edit: Edit;
  swaps: boolean;
}

/** Gives one person's `load` to someone, `days` later. What is in its way goes back in exchange. */
export function move(calendar: Calendar, load: Piece[], person: string, days: number): Move | null {
  const giver = load[0]!.person;
  const arriving = load.map((piece) => placed(piece, person, days));
  const carried = new Set(rowsOf(load).map(rowKey));
  const inTheWay = piecesOf(calendar, person).filter(
    (other) =>
      !other.history &&
      !carried.has(rowKey(other.rows[0]!)) &&
      ((other.first >= arriving[0]!.first && other.first <= arriving.at(-1)!.first) ||
        arriving.some((piece) => clash(piece, other))),
  );
  // A run that slides along its own line frees fewer days than it is long.
  const run = load.at(-1)!.first - load[0]!.first + 1;
  const back = person === giver ? Math.sign(days) * Math.max(Math.abs(days), run) : days;
  const returning = inTheWay.map((piece) => placed(piece, giver, -back));
  const edit = exchange(calendar, [...load, ...inTheWay], [...arriving, ...returning]);
  return edit && { edit, swaps: edit.remove!.some((row) => !carried.has(rowKey(row))) };
}

export interface Clip {
  block: Block;
  pieces: Piece[];
  /** Its duties leave their place when they are pasted. */
  cut: boolean;
}

/**
 * Lays a clip over what is at the `target`'s corner; `below` is everyone shown from there down.
 * A copy repeats to fill a larger target. A string names why it cannot be done.
 */
export function paste(
  calendar: Calendar,
  { block, pieces, cut }: Clip,
  target: Block,
  below: string[],
): Edit | null | "tripDays" | "noRoom" {
  const [height, width] = [block.people.length, block.last - block.first + 1];
  const repeats = (room: number, size: number) => (cut ? 1 : Math.max(1, Math.floor(room / size)));
  const down = repeats(target.people.length, height);
  const across = repeats(target.last - target.first + 1, width);
  const area = {
    people: below.slice(0, down * height),
    first: target.first,
    last: target.first + across * width - 1,
  };
  if (area.people.length < height || area.last >= calendar.days) return "noRoom";
  const hasTrips = pieces.some(({ isTrip }) => isTrip);
  if (hasTrips && (across > 1 || target.first !== block.first)) return "tripDays";

  const lines = new Map(block.people.map((person) => [person, [] as Piece[]]));
  for (const piece of pieces) lines.get(piece.person)!.push(piece);
  const laid = area.people.flatMap((person, index) =>
    Array.from({ length: across }, (_, turn) => target.first + turn * width - block.first).flatMap((days) =>
      lines
        .get(block.people[index % height]!)!
        .map((piece) => ({ ...placed(piece, person, days), pinned: cut && piece.pinned })),
    ),
  );
  return exchange(calendar, [...(cut ? pieces : []), ...piecesIn(calendar, area)], laid);
}

/** Adds those of the rows whose people do not have that shift or leg already. */
export function give(calendar: Calendar, rows: Assignment[]): Edit | null {
  const has = (row: Assignment) =>
    rowsOf(piecesOf(calendar, row.person)).some((other) => workOf(other) === workOf(row));
  return exchange(calendar, [], [{ rows: rows.filter((row) => !has(row)), pinned: false }]);
}
