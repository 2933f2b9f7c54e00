// As in Bars, the row subscribes to the language.

import { clamp } from "@mantine/hooks";
import { IconPinFilled } from "@tabler/icons-react";
import { t } from "i18next";

import { timesIn, useZone } from "../time/zone";
import { TripChip } from "../trips/TripChip";
import { dutyDays, rolesOf, routeOf, stationsOf } from "../trips/trips";
import { dotted, roleText } from "../ui/text";
import { type BarProps, type Box, cellProps, emsOf, fitted, Lines } from "./Bars";
import classes from "./Bars.module.css";
import { Legs } from "./ByTheClock";
import { Drawing } from "./Drawing";
import { breachOf, type TripBar as Bar } from "./sheet";

const STATION_FONT = 10;
const STATION_GAP = 4;

/** As many stations as there is room for, with a count of the rest where that fits too. */
export function stationsIn(width: number, stations: string[]): string[] {
  const fits = (labels: string[]) =>
    labels.reduce((total, label) => total + emsOf(label) * STATION_FONT + STATION_GAP, 0) <= width;
  if (fits(stations)) return stations;
  for (let shown = stations.length - 1; shown > 0; shown--) {
    const labels = [...stations.slice(0, shown), `+${stations.length - shown}`];
    if (fits(labels)) return labels;
  }
  return stations.slice(0, 1);
}

/** Where along the bar the crew are on duty, in pixels. What lies beyond a cut end is left out. */
export function dutyMarks(
  { trip, from }: Bar,
  box: Pick<Box, "left" | "width">,
  dayWidth: number,
  origin = 0,
) {
  const at = (day: number) =>
    clamp(Math.round((from - origin + day) * dayWidth - box.left), 1, box.width - 1);
  return dutyDays(trip)
    .map(([start, end]) => ({ left: at(start), width: at(end) - at(start) }))
    .filter(({ width }) => width > 0);
}

export function TripBar({ frame, axis, drawn, box, dayWidth }: BarProps<Bar>) {
  const { bar } = drawn;
  const { trip } = bar;
  const breach = breachOf(bar.violations);
  const route = routeOf(trip.duties, frame.flights);
  const times = timesIn(trip, useZone());
  const brief = axis.scale === "month";
  const labels = brief ? stationsIn(box.width, stationsOf(trip, frame.flights)) : [];
  // A month's bar that shares its row is too thin for both the marks and its stations.
  const marks = axis.clock || (brief && bar.lanes > 1) ? [] : dutyMarks(bar, box, dayWidth, axis.first);
  const label = dotted(
    t("trip.named", { route }),
    times,
    trip.pinned && t("duty.pinned"),
    (trip.history || bar.cutStart) && t("duty.history"),
    bar.cutEnd && t("trip.runsOn"),
    breach && t(`duty.${breach}`),
  );
  return (
    <TripChip
      {...cellProps(drawn, box)}
      trip={trip}
      breach={breach}
      aria-haspopup="dialog"
      data-bar={drawn.place}
      data-lines={!brief || undefined}
      data-marked={marks.length > 0 || undefined}
    >
      <Drawing label={label}>
        {trip.pinned && <IconPinFilled className={classes.corner} size={10} />}
        {axis.clock && (
          <Legs trip={trip} flights={frame.flights} clock={axis.clock} box={box} dayWidth={dayWidth} />
        )}
        {axis.scale === "week" && (
          <Lines title={route}>{dotted(times, ...rolesOf(trip).map(roleText))}</Lines>
        )}
        {labels.map((station, key) => (
          <span key={key} style={labels.length > 1 ? { fontSize: STATION_FONT } : fitted(station, box)}>
            {station}
          </span>
        ))}
        {marks.map((mark, key) => (
          <i key={key} style={mark} />
        ))}
      </Drawing>
    </TripChip>
  );
}
