import { clamp } from "@mantine/hooks";
import { IconMoonFilled, IconPinFilled, IconSchool } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import { Chip } from "../shifts/Chip";
import { timesOf } from "../time/clock";
import { dotted } from "../ui/text";
import classes from "./Bars.module.css";
import type { boxOf } from "./geometry";
import { type Bar, breachOf, type Leave, type Sheet } from "./sheet";
import type { Span } from "./spans";

type Box = ReturnType<typeof boxOf>;

// The widths in pixels from which a bar has room for more than its shift's id.
const ROOM_FOR_ICON = 58;
const ROOM_FOR_TIMES = 98;
const ROOM_FOR_BOTH = 124;
const ROOM_FOR_NAME = 230;

/** An id shrinks a little before it is cut short. A bold capital is about 0.8 em wide. */
function fontSizeOf(id: string, box: Box): number {
  return clamp((box.width - 2) / (0.8 * id.length), 8, 11);
}

function cellProps({ first, last, cutStart, cutEnd }: Span, box: Box) {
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

export function DutyBar({ sheet, bar, box }: { sheet: Sheet; bar: Bar; box: Box }) {
  const { t } = useTranslation();
  const { duty } = bar;
  const shift = sheet.shifts.get(duty.activity);
  const breach = breachOf(bar.violations);
  const times = timesOf(duty);
  const Icon = shift?.night ? IconMoonFilled : shift?.training ? IconSchool : null;
  const label = dotted(
    duty.activity,
    times,
    duty.kind === "standby" && t("duty.standby"),
    duty.pinned && t("duty.pinned"),
    duty.history && t("duty.history"),
    breach && t("duty.violation"),
  );
  return (
    <Chip
      {...cellProps(bar, box)}
      tint={sheet.palette.get(duty.activity)}
      kind={duty.kind}
      breach={breach}
      aria-label={label}
    >
      {duty.pinned && (
        <IconPinFilled className={box.width < ROOM_FOR_BOTH ? classes.corner : undefined} size={10} />
      )}
      <span className={classes.id} style={{ fontSize: fontSizeOf(duty.activity, box) }}>
        {duty.activity}
      </span>
      {box.width >= ROOM_FOR_NAME && <span className={classes.name}>{shift?.name}</span>}
      {box.width >= ROOM_FOR_TIMES && <span className={classes.times}>{times}</span>}
      {Icon && box.width >= ROOM_FOR_ICON && (box.width < ROOM_FOR_TIMES || box.width >= ROOM_FOR_BOTH) && (
        <Icon size={10} />
      )}
    </Chip>
  );
}

export function LeaveBar({ leave, box }: { leave: Leave; box: Box }) {
  const { t } = useTranslation();
  const { kind } = leave.absence;
  return (
    <Chip {...cellProps(leave, box)} kind="leave" aria-label={dotted(t("duty.leave"), kind)}>
      {box.width >= ROOM_FOR_ICON && <span className={classes.name}>{kind || t("duty.leave")}</span>}
    </Chip>
  );
}
