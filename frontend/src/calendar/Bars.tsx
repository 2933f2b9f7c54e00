// Bars are too many for each to subscribe to the language. Their row does, and redraws them.

import { clamp } from "@mantine/hooks";
import { IconMoonFilled, IconPinFilled, IconSchool } from "@tabler/icons-react";
import { t } from "i18next";
import type { CSSProperties } from "react";

import { Chip } from "../shifts/Chip";
import { SquadMark } from "../squads/SquadMark";
import { leads } from "../squads/squads";
import { timesOf } from "../time/clock";
import { dotted } from "../ui/text";
import classes from "./Bars.module.css";
import type { boxOf } from "./geometry";
import { breachOf, type Leave, type Sheet, type ShiftBar } from "./sheet";
import type { Span } from "./spans";

export type Box = ReturnType<typeof boxOf>;

// The widths in pixels from which a bar has room for more than its shift's id.
const ROOM_FOR_ICON = 58;
const ROOM_FOR_TIMES = 102;
const ROOM_FOR_BOTH = 124;
const ROOM_FOR_NAME = 230;
const SQUAD_WIDTH = 28;

/** A bold Latin capital is about 0.8 em wide, and a Chinese character 1 em. */
export function emsOf(text: string): number {
  return [...text].reduce((total, character) => total + (character > "\u2e80" ? 1 : 0.8), 0);
}

/**
 * An id shrinks a little before it is cut short. Only one that must be cut is clipped: a clip on each
 * of a screen's hundreds of bars costs most of the time that a frame takes to paint.
 */
export function fitted(id: string, box: Box): CSSProperties {
  const fits = (box.width - 2) / emsOf(id);
  return { fontSize: clamp(fits, 8, 11), overflow: fits < 8 ? "hidden" : undefined };
}

export function cellProps({ first, last, cutStart, cutEnd }: Span, box: Box) {
  return {
    className: classes.bar,
    style: box,
    role: "gridcell",
    "aria-colindex": first + 2,
    "aria-colspan": last - first + 1,
    "data-cut-start": cutStart || undefined,
    "data-cut-end": cutEnd || undefined,
  };
}

export function DutyBar({ sheet, bar, box }: { sheet: Sheet; bar: ShiftBar; box: Box }) {
  const { duty } = bar;
  const shift = sheet.shifts.get(duty.activity);
  const breach = breachOf(bar.violations);
  const times = timesOf(duty);
  const Icon = shift?.night ? IconMoonFilled : shift?.training ? IconSchool : null;
  const room = box.width - (duty.squad ? SQUAD_WIDTH : 0);
  const label = dotted(
    duty.activity,
    times,
    duty.squad && t(leads(duty) ? "duty.leadsSquad" : "duty.squad", { squad: duty.squad }),
    duty.kind === "standby" && t("duty.standby"),
    duty.pinned && t("duty.pinned"),
    duty.history && t("duty.history"),
    breach && t(`duty.${breach}`),
  );
  return (
    <Chip
      {...cellProps(bar, box)}
      tint={sheet.palette.get(duty.activity)}
      kind={duty.kind}
      breach={breach}
      aria-label={label}
      data-timed={room >= ROOM_FOR_TIMES || undefined}
    >
      {duty.pinned && (
        <IconPinFilled className={room < ROOM_FOR_BOTH ? classes.corner : undefined} size={10} />
      )}
      <span style={fitted(duty.activity, box)}>{duty.activity}</span>
      {duty.squad && <SquadMark name={duty.squad} leads={leads(duty)} tight={box.width < ROOM_FOR_ICON} />}
      {room >= ROOM_FOR_NAME && <span className={classes.name}>{shift?.name}</span>}
      {room >= ROOM_FOR_TIMES && <span className={classes.times}>{times}</span>}
      {Icon && room >= ROOM_FOR_ICON && (room < ROOM_FOR_TIMES || room >= ROOM_FOR_BOTH) && (
        <Icon size={10} />
      )}
    </Chip>
  );
}

/** Leave that a duty `covered` has no label, since only scraps of it would show. */
export function LeaveBar({ leave, box, covered }: { leave: Leave; box: Box; covered: boolean }) {
  const { kind } = leave.absence;
  return (
    <Chip {...cellProps(leave, box)} kind="leave" aria-label={dotted(t("duty.leave"), kind)}>
      {!covered && box.width >= ROOM_FOR_ICON && (
        <span className={classes.name}>{kind || t("duty.leave")}</span>
      )}
    </Chip>
  );
}
