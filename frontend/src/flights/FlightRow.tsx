import { Anchor } from "@mantine/core";
import { IconChevronRight } from "@tabler/icons-react";
import { Fragment, memo } from "react";
import { useTranslation } from "react-i18next";

import type { Cover } from "../api/types";
import type { CrewedFlight, OnFlight } from "../calendar/sheet";
import { Candidates } from "../findings/Candidates";
import { useFormats } from "../i18n/format";
import { hoursAndMinutes, hoursBetween } from "../time/clock";
import { inZone, useZone } from "../time/zone";
import { Clocks } from "../trips/Clocks";
import type { OpenTrip } from "../trips/TripDrawer";
import { byRole } from "../trips/trips";
import { dotted, nameOf, roleText } from "../ui/text";
import classes from "./Flights.module.css";

interface Props {
  flight: CrewedFlight;
  onTrip: (opened: OpenTrip) => void;
}

function stateOf({ open, missing, extra }: Cover) {
  return open ? "open" : missing || extra ? "uneven" : undefined;
}

function crewOf({ crew, seats }: CrewedFlight) {
  const roles = seats.map(({ role }) => role);
  return byRole(crew, roles);
}

export const FlightRow = memo(function FlightRow({
  expanded,
  onToggle,
  ...props
}: Props & { expanded: boolean; onToggle: (flight: CrewedFlight) => void }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const zone = useZone();
  const { flight } = props;
  const { roles, deadheads } = crewOf(flight);
  const relief = flight.seats.reduce((total, seat) => total + seat.relief, 0);
  return (
    <>
      <button type="button" className={classes.row} aria-expanded={expanded} onClick={() => onToggle(flight)}>
        <IconChevronRight size={14} />
        <span data-column="day">{formats.day(flight.date)}</span>
        <b data-column="flight">{flight.number}</b>
        <span data-column="route">{`${flight.origin}–${flight.destination}`}</span>
        <span data-column="times">
          <Clocks
            date={flight.date}
            moments={[flight.departure, flight.arrival].map((at) => inZone(at, zone))}
          />
        </span>
        <span data-column="seats">
          {flight.seats.map((seat) => (
            <span key={seat.role} className={classes.seat} data-state={stateOf(seat)}>
              {roleText(seat.role)} <b>{`${seat.filled}/${seat.count}`}</b>
            </span>
          ))}
          {relief > 0 && <small>{t("flights.relief", { count: relief })}</small>}
          {deadheads.length > 0 && <small>{t("flights.deadheads", { count: deadheads.length })}</small>}
        </span>
        <span data-column="crew" aria-hidden>
          {dotted(...roles.map(({ people }) => people.map(nameOf).join(", ")))}
        </span>
      </button>
      {expanded && <Crew {...props} />}
    </>
  );
});

function Crew({ flight, onTrip }: Props) {
  const { t } = useTranslation();
  // The row gives the times in the chosen zone, and this in the other.
  const other = useZone() === "utc" ? "local" : "utc";
  const { date, departure, arrival, aircraft, seats } = flight;
  const { roles, deadheads } = crewOf(flight);
  const names = (people: OnFlight[]) =>
    people.map((person, key) => (
      <Anchor key={key} component="button" inherit title={t("trip.open")} onClick={() => onTrip(person)}>
        {nameOf(person)}
      </Anchor>
    ));
  return (
    <div className={classes.crew}>
      <p>
        <Clocks date={date} moments={[departure, arrival].map((at) => inZone(at, other))} />{" "}
        {dotted(
          t(`view.zones.${other}`),
          t("trip.block", { hours: hoursAndMinutes(hoursBetween(departure, arrival)) }),
          aircraft && t("flights.aircraft", { aircraft }),
        )}
      </p>
      <dl>
        {roles.map(({ role, people }) => {
          const seat = seats.find((each) => each.role === role);
          return (
            <Fragment key={role}>
              <dt>
                {roleText(role)}
                {!!seat?.relief && <small>{t("flights.reliefOf", { count: seat.relief })}</small>}
              </dt>
              <dd>
                <div>
                  {names(people)}
                  {seat && seat.open > 0 && <b>{t("findings.open", { count: seat.open })}</b>}
                  {seat && seat.missing > seat.open && (
                    <span>{t("flights.leftToNext", { count: seat.missing })}</span>
                  )}
                </div>
                {seat && seat.open > 0 && <Candidates seat={seat} />}
              </dd>
            </Fragment>
          );
        })}
        {deadheads.length > 0 && (
          <>
            <dt>{t("trip.deadhead")}</dt>
            <dd>
              <div>{names(deadheads)}</div>
            </dd>
          </>
        )}
      </dl>
    </div>
  );
}
