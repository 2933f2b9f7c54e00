// As in Bars, the row subscribes to the language.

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

/** A line along the bar's foot that is drawn while the crew are on duty. */
function dutyLine({ trip, from }: Bar, box: Box, dayWidth: number): string {
  const stops = dutyDays(trip).map((days) => {
    const [start, end] = days.map((day) => Math.round((from + day) * dayWidth - box.left));
    return `transparent 0 ${start}px, var(--edge) 0 ${end}px`;
  });
  return `linear-gradient(90deg, ${stops.join(", ")}, transparent 0)`;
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
      style={{ ...box, backgroundImage: dutyLine(bar, box, dayWidth) }}
      trip={trip}
      breach={breach}
      aria-label={label}
      aria-haspopup="dialog"
      data-bar={index}
    >
      {trip.pinned && <IconPinFilled className={classes.corner} size={10} />}
      {labels.map((station, key) => (
        <span key={key} style={labels.length > 1 ? { fontSize: STATION_FONT } : fitted(station, box)}>
          {station}
        </span>
      ))}
    </TripChip>
  );
}
