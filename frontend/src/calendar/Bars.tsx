// Bars are too many for each to subscribe to the language. Their row does, and redraws them.

import { clamp } from "@mantine/hooks";
import { IconMoonFilled, IconPinFilled, IconSchool } from "@tabler/icons-react";
import { t } from "i18next";
import type { CSSProperties, ReactNode } from "react";

import { Chip } from "../shifts/Chip";
import { SquadMark } from "../squads/SquadMark";
import { leads, placeOf } from "../squads/squads";
import { timesIn, useZone } from "../time/zone";
import { dotted } from "../ui/text";
import type { Axis, Drawn } from "./axis";
import classes from "./Bars.module.css";
import { Breaks } from "./ByTheClock";
import { Drawing } from "./Drawing";
import type { Frame } from "./frame";
import type { boxOf } from "./geometry";
import { breachOf, type Bar, type Leave, type ShiftBar } from "./sheet";
import type { Span } from "./spans";

export type Box = ReturnType<typeof boxOf>;

export interface BarProps<B extends Bar> {
  frame: Frame;
  axis: Axis;
  drawn: Drawn<B>;
  box: Box;
  dayWidth: number;
}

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

/** What a bar says at the scale of a week or a day. */
export function Lines({ title, children }: { title: ReactNode; children: ReactNode }) {
  return (
    <span className={classes.lines}>
      <span>{title}</span>
      <small>{children}</small>
    </span>
  );
}

export function DutyBar({ frame, axis, drawn, box, dayWidth }: BarProps<ShiftBar>) {
  const { bar } = drawn;
  const { duty } = bar;
  const shift = frame.shifts.get(duty.activity);
  const breach = breachOf(bar.violations);
  const times = timesIn(duty, useZone());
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
  const chip = {
    ...cellProps(drawn, box),
    tint: frame.palette.get(duty.activity),
    kind: duty.kind,
    breach,
    "data-bar": drawn.place,
  };
  if (axis.scale !== "month") {
    const named = box.width >= ROOM_FOR_NAME && shift?.name !== duty.activity && shift?.name;
    const facts = dotted(named, duty.kind === "standby" && t("duty.standby"), ...placeOf(duty, t));
    const title = (
      <>
        {duty.activity} {Icon && <Icon size={9} />} <span className={classes.name}>{facts}</span>
      </>
    );
    return (
      <Chip {...chip} data-lines>
        <Drawing label={label}>
          {axis.clock && <Breaks duty={duty} clock={axis.clock} box={box} dayWidth={dayWidth} />}
          {duty.pinned && <IconPinFilled className={classes.corner} size={10} />}
          <Lines title={title}>{times}</Lines>
        </Drawing>
      </Chip>
    );
  }
  return (
    <Chip {...chip} data-timed={room >= ROOM_FOR_TIMES || undefined}>
      <Drawing label={label}>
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
      </Drawing>
    </Chip>
  );
}

/** Leave that a duty `covered` has no label, since only scraps of it would show. */
export function LeaveBar({ leave, box, covered }: { leave: Leave; box: Box; covered: boolean }) {
  const { kind } = leave.absence;
  return (
    <Chip {...cellProps(leave, box)} kind="leave">
      <Drawing label={dotted(t("duty.leave"), kind)}>
        {!covered && box.width >= ROOM_FOR_ICON && (
          <span className={classes.name}>{kind || t("duty.leave")}</span>
        )}
      </Drawing>
    </Chip>
  );
}
