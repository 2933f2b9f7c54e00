/** What selecting, carrying and pinning draw over a row's days. Each is also said in words elsewhere. */

import { clamp } from "@mantine/hooks";
import { IconPinFilled } from "@tabler/icons-react";
import type { ReactNode } from "react";

import type { Axis } from "../calendar/axis";
import type { Held } from "./holds";
import classes from "./Marks.module.css";
import type { Surface } from "./surface";
import type { Landing } from "./useCarry";
import type { Gestures } from "./useGestures";
import { Verdict } from "./Verdict";

const VERDICT_WIDTH = 190;
const NARROW_DAY = 60;

type Days = { first: number; last: number };
type Scale = { axis: Axis; dayWidth: number };

function extentOf({ first, last }: Days, { axis, dayWidth }: Scale) {
  const [from, to] = [Math.max(first, axis.first), Math.min(last, axis.last)];
  return { left: (from - axis.first) * dayWidth, width: Math.max(0, to - from + 1) * dayWidth };
}

function mark(kind: string, days: Days, scale: Scale, children?: ReactNode) {
  const style = extentOf(days, scale);
  if (style.width === 0) return null;
  return (
    <div key={`${kind} ${days.first}`} className={classes.mark} data-mark={kind} style={style} aria-hidden>
      {children}
    </div>
  );
}

/** A pinned person or day has its pin in the heading, and a single pinned cell has its own. */
export function heldMarks(held: Held, person: string, scale: Scale): ReactNode {
  if (held.people.has(person)) return mark("held", scale.axis, scale);
  const own = (held.daysOf.get(person) ?? []).filter((day) => !held.days.has(day));
  return [
    ...[...held.days].map((day) => mark("held", { first: day, last: day }, scale)),
    ...own.map((day) => mark("held", { first: day, last: day }, scale, <IconPinFilled size={9} />)),
  ];
}

/** Undefined for a row that has none, so that it is not drawn again. */
export function gestureMarks(gestures: Gestures, surface: Surface, row: number): ReactNode {
  const { carry, clip, block } = gestures;
  const person = surface.rows[row]?.person.id ?? "";
  const leaving = (carry.load ?? (clip?.cut ? clip.pieces : [])).filter((piece) => piece.person === person);
  const landing = carry.landings.get(person);
  const inRange = gestures.inRange(row);
  if (!inRange && !landing && leaving.length === 0) return undefined;
  const oneADay = new Map(leaving.map((piece) => [piece.first, piece]));
  return (
    <>
      {inRange && mark("range", block, surface)}
      {[...oneADay.values()].map((piece) => mark("leaving", piece, surface))}
      {landing && mark(row === gestures.aimedRow ? "aimed" : "landing", landing, surface)}
      {landing?.outcome && (
        <div
          className={classes.verdict}
          style={besideOf(landing, surface)}
          data-legal={landing.outcome.legal}
          aria-hidden
        >
          <Verdict outcome={landing.outcome} swaps={landing.swaps} brief />
        </div>
      )}
    </>
  );
}

/** On the side that has more room in view, and clear of the next day, which often explains the verdict. */
function besideOf(landing: Landing, surface: Surface) {
  const { scroller, insets, dayWidth } = surface;
  const { scrollLeft: from, clientWidth } = scroller.current!;
  const to = from + clientWidth - insets.left - insets.right;
  const { left, width } = extentOf(landing, surface);
  const gap = 4 + (dayWidth < NARROW_DAY && to - from > 2 * VERDICT_WIDTH ? dayWidth : 0);
  const [before, after] = [left - gap - from, to - left - width - gap];
  const maxWidth = clamp(Math.max(before, after), VERDICT_WIDTH / 2, VERDICT_WIDTH);
  return after >= Math.min(before, VERDICT_WIDTH)
    ? { maxWidth, left: Math.min(left + width + gap, to - maxWidth) }
    : { maxWidth, left: Math.max(left - gap, from + maxWidth), translate: "-100%" };
}
