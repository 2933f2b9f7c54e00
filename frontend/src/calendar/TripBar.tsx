// As in Bars, the row subscribes to the language.

import { clamp } from "@mantine/hooks";
import { IconPinFilled } from "@tabler/icons-react";
import { t } from "i18next";

import { timesOf } from "../time/clock";
import { TripChip } from "../trips/TripChip";
import { dutyDays, routeOf, stationsOf } from "../trips/trips";
import { dotted } from "../ui/text";
import { type Box, cellProps, emsOf, fitted } from "./Bars";
import classes from "./Bars.module.css";
import { breachOf, type Sheet, type TripBar as Bar } from "./sheet";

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
export function dutyMarks({ trip, from }: Bar, box: Pick<Box, "left" | "width">, dayWidth: number) {
  const at = (day: number) => clamp(Math.round((from + day) * dayWidth - box.left), 1, box.width - 1);
  return dutyDays(trip)
    .map(([start, end]) => ({ left: at(start), width: at(end) - at(start) }))
    .filter(({ width }) => width > 0);
}

interface Props {
  sheet: Sheet;
  bar: Bar;
  /** Its place among its row's bars. */
  index: number;
  box: Box;
  dayWidth: number;
}

export function TripBar({ sheet, bar, index, box, dayWidth }: Props) {
  const { trip } = bar;
  const breach = breachOf(bar.violations);
  const labels = stationsIn(box.width, stationsOf(trip, sheet.flights));
  // A bar that shares its row is too thin for both the marks and its stations.
  const marks = bar.lanes > 1 ? [] : dutyMarks(bar, box, dayWidth);
  const label = dotted(
    t("trip.named", { route: routeOf(trip.duties, sheet.flights) }),
    timesOf(trip),
    trip.pinned && t("duty.pinned"),
    (trip.history || bar.cutStart) && t("duty.history"),
    bar.cutEnd && t("trip.runsOn"),
    breach && t(`duty.${breach}`),
  );
  return (
    <TripChip
      {...cellProps(bar, box)}
      trip={trip}
      breach={breach}
      aria-label={label}
      aria-haspopup="dialog"
      data-bar={index}
      data-marked={marks.length > 0 || undefined}
    >
      {trip.pinned && <IconPinFilled className={classes.corner} size={10} />}
      {labels.map((station, key) => (
        <span key={key} style={labels.length > 1 ? { fontSize: STATION_FONT } : fitted(station, box)}>
          {station}
        </span>
      ))}
      {marks.map((mark, key) => (
        <i key={key} style={mark} />
      ))}
    </TripChip>
  );
}
