// What lies within a bar at the scale of a day. As in Bars, the row subscribes to the language.

import { clamp } from "@mantine/hooks";
import { IconBed } from "@tabler/icons-react";
import { t } from "i18next";
import { Fragment, type ReactNode } from "react";

import type { Duty, Flight, Trip } from "../api/types";
import { clockOf } from "../time/clock";
import { type ClockDay, shareOf } from "../time/hours";
import { inZone, useZone } from "../time/zone";
import { endOf } from "../trips/trips";
import { dotted, roleText } from "../ui/text";
import classes from "./ByTheClock.module.css";

// The widths in pixels from which a part has room for its name, and a leg for its times too.
const ROOM_FOR_NAME = 30;
const ROOM_FOR_TIMES = 112;

interface Frame {
  clock: ClockDay;
  /** The bar's. */
  box: { left: number; width: number };
  dayWidth: number;
}

interface PartProps {
  frame: Frame;
  kind: "break" | "duty" | "leg" | "deadhead" | "rest";
  start: string;
  end: string;
  children?: (width: number) => ReactNode;
}

function Part({ frame: { clock, box, dayWidth }, kind, start, end, children }: PartProps) {
  const at = (moment: string) =>
    clamp(Math.round(shareOf(clock, Date.parse(moment)) * dayWidth) - box.left, 0, box.width);
  const left = at(start);
  const width = at(end) - left;
  if (width <= 0) return null;
  return (
    <span
      className={classes.part}
      data-part={kind}
      data-at-start={left === 0 || undefined}
      style={{ left, width }}
    >
      {width >= ROOM_FOR_NAME && children?.(width)}
    </span>
  );
}

export function Breaks({ duty, ...frame }: Frame & { duty: Duty }) {
  return duty.breaks.map((span) => <Part key={span.start} frame={frame} kind="break" {...span} />);
}

export function Legs({ trip, flights, ...frame }: Frame & { trip: Trip; flights: Flight[] }) {
  const zone = useZone();
  return trip.duties.map((duty, index) => {
    const next = trip.duties[index + 1];
    return (
      <Fragment key={index}>
        <Part frame={frame} kind="duty" start={duty.report} end={duty.release} />
        {duty.legs.map(({ flight, role, deadhead }, key) => {
          const { number, origin, destination, departure, arrival } = flights[flight]!;
          const times = [departure, arrival].map((moment) => clockOf(inZone(moment, zone))).join("–");
          return (
            <Part
              key={key}
              frame={frame}
              kind={deadhead ? "deadhead" : "leg"}
              start={departure}
              end={arrival}
            >
              {(width) => (
                <>
                  <span>
                    {number} {width >= ROOM_FOR_TIMES && <small>{times}</small>}
                  </span>
                  <small>
                    {dotted(
                      `${origin}–${destination}`,
                      width >= ROOM_FOR_TIMES && (deadhead ? t("trip.deadhead") : roleText(role)),
                    )}
                  </small>
                </>
              )}
            </Part>
          );
        })}
        {next && (
          <Part frame={frame} kind="rest" start={duty.release} end={next.report}>
            {() => (
              <>
                <IconBed size={13} /> {endOf(duty, flights)}
              </>
            )}
          </Part>
        )}
      </Fragment>
    );
  });
}
