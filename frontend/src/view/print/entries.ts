/** A person's day in words, which need no colour. */

import type { TFunction } from "i18next";

import { runsDuring, type Scale } from "../../calendar/axis";
import { type Bar, breachOf, type Row, type Sheet, type ShiftBar, type TripBar } from "../../calendar/sheet";
import { overlaps } from "../../calendar/spans";
import { placeOf } from "../../squads/squads";
import type { ClockDay } from "../../time/hours";
import { timesIn, type Zone } from "../../time/zone";
import { endOf, rolesOf, routeOf, stationsOf } from "../../trips/trips";
import { dotted, roleText } from "../../ui/text";

export const SIGNS = { goesOn: "→", leave: "×", pinned: "•", violation: "!", waived: "(!)" };

export interface Entry {
  text: string;
  detail?: string;
  kind?: "standby" | "leave";
}

export interface PrintedDay {
  day: number;
  date: string;
  clock: ClockDay;
  /** The first of its table, which must also name what began earlier. */
  opens: boolean;
}

export interface Style {
  sheet: Sheet;
  scale: Scale;
  zone: Zone;
  t: TFunction;
}

export function entriesOf(row: Row, on: PrintedDay, style: Style): Entry[] {
  const { scale, t } = style;
  const entries: Entry[] = [];
  for (const bar of row.bars) {
    if (!overlaps(bar, on.day) && !(scale === "day" && runsDuring(bar, on.clock))) continue;
    entries.push(...("trip" in bar ? ofTrip(bar, on, style) : [ofShift(bar, on, style)]));
  }
  for (const { absence } of row.leave.filter((span) => overlaps(span, on.day))) {
    entries.push({
      kind: "leave",
      text: scale === "month" ? SIGNS.leave : dotted(t("duty.leave"), absence.kind),
    });
  }
  return entries;
}

/** A week's cells are narrow, and would break a line in the middle of a time. */
function listed(scale: Scale, ...facts: (string | false)[]): string {
  return scale === "week" ? ["", ...facts.filter(Boolean)].join("\n") : dotted(...facts);
}

function signsOf(bar: Bar): string {
  const breach = breachOf(bar.violations);
  const { pinned } = "trip" in bar ? bar.trip : bar.duty;
  return (pinned ? SIGNS.pinned : "") + (breach && breach !== "soft" ? SIGNS[breach] : "");
}

function ofShift(bar: ShiftBar, on: PrintedDay, { scale, zone, t }: Style): Entry {
  const { duty } = bar;
  const begun = bar.from < on.day;
  if (begun && !on.opens) return { text: SIGNS.goesOn };
  const times = timesIn(duty, zone, on.date);
  const breaks =
    scale === "day" ? duty.breaks.map((span) => `${t("view.break")} ${timesIn(span, zone, on.date)}`) : [];
  return {
    text: (begun ? SIGNS.goesOn : "") + duty.activity + signsOf(bar),
    detail: scale === "month" ? undefined : listed(scale, times, ...placeOf(duty, t), ...breaks),
    kind: duty.kind === "standby" ? "standby" : undefined,
  };
}

/** Each duty of a trip is printed on the day that it reports. */
function ofTrip(bar: TripBar, on: PrintedDay, { sheet: { flights }, scale, zone, t }: Style): Entry[] {
  const { trip } = bar;
  const entries = trip.duties.flatMap((duty): Entry[] => {
    const [begins, ends] = [Date.parse(duty.report), Date.parse(duty.release)];
    const begun = begins < on.clock.start;
    if (!runsDuring({ begins, ends }, on.clock) || (begun && !on.opens)) return [];
    const marked = (text: string) => (begun ? SIGNS.goesOn : "") + text + signsOf(bar);
    if (scale === "month") {
      return [
        { text: marked(trip.duties.length > 1 ? endOf(duty, flights) : stationsOf(trip, flights).join(" ")) },
      ];
    }
    const legs = duty.legs.map(({ flight, deadhead }) => {
      const { number, departure, arrival } = flights[flight]!;
      const times = timesIn({ start: departure, end: arrival }, zone, on.date);
      return `${number} ${times}${deadhead ? ` ${t("view.printout.deadhead")}` : ""}`;
    });
    const onDuty =
      scale === "day" &&
      t("trip.onDuty", { hours: timesIn({ start: duty.report, end: duty.release }, zone, on.date) });
    const roles = rolesOf({ ...trip, duties: [duty] }).map(roleText);
    return [{ text: marked(routeOf([duty], flights)), detail: listed(scale, onDuty, ...legs, ...roles) }];
  });
  if (entries.length > 0) return entries;
  const before = trip.duties.findLast(({ report }) => Date.parse(report) < on.clock.start);
  return [{ text: SIGNS.goesOn + (on.opens && before ? endOf(before, flights) + signsOf(bar) : "") }];
}
