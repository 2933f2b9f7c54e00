import { IconBed, IconChevronRight } from "@tabler/icons-react";
import { Fragment, useState } from "react";
import { useTranslation } from "react-i18next";

import type { Flight, FlightDuty, Trip } from "../api/types";
import { useFormats } from "../i18n/format";
import { dateOf, hoursAndMinutes, hoursBetween, inUtc } from "../time/clock";
import { dotted, nameOf, roleText } from "../ui/text";
import { Clocks } from "./Clocks";
import classes from "./Itinerary.module.css";
import { type Aboard, byRole, endOf } from "./trips";

interface Props {
  trip: Trip;
  flights: Flight[];
  /** Everyone else on a flight, given its place in `flights`. */
  othersOn: (flight: number) => Aboard[];
  withUtc?: boolean;
}

/** A trip's duties and the rests between them. A time's "+1" counts from the date of its duty. */
export function Itinerary({ trip, ...props }: Props) {
  const { t } = useTranslation();
  return (
    <div className={classes.itinerary}>
      {trip.duties.map((duty, index) => {
        const next = trip.duties[index + 1];
        return (
          <Fragment key={index}>
            <DutyTable duty={duty} {...props} />
            {next && (
              <p className={classes.rest}>
                <IconBed size={15} />
                {dotted(
                  t("trip.rest", {
                    airport: endOf(duty, props.flights),
                    hours: hoursAndMinutes(hoursBetween(duty.release, next.report)),
                  }),
                  t("trip.hotelNights", { count: duty.hotel_nights }),
                )}
              </p>
            )}
          </Fragment>
        );
      })}
    </div>
  );
}

function DutyTable({ duty, flights, othersOn, withUtc }: Omit<Props, "trip"> & { duty: FlightDuty }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const date = dateOf(duty.report);
  const columns = withUtc ? 3 : 2;
  const times = (...moments: string[]) => (
    <>
      <td>
        <Clocks date={date} moments={moments} />
      </td>
      {withUtc && (
        <td>
          <Clocks date={date} moments={moments.map(inUtc)} />
        </td>
      )}
    </>
  );
  return (
    <table className={classes.duty} aria-label={formats.day(date)}>
      <thead>
        <tr>
          <th scope="col">{formats.day(date)}</th>
          <th scope="col">{t("trip.local")}</th>
          {withUtc && <th scope="col">UTC</th>}
        </tr>
      </thead>
      <tbody>
        <tr>
          <th scope="row">{t("trip.report")}</th>
          {times(duty.report)}
        </tr>
        {duty.legs.map(({ flight: place, role, deadhead }, key) => {
          const { number, origin, destination, departure, arrival, aircraft } = flights[place]!;
          return (
            <Fragment key={key}>
              <tr className={classes.leg} data-deadhead={deadhead || undefined}>
                <th scope="row">
                  <b>{number}</b> <span>{`${origin}–${destination}`}</span>
                </th>
                {times(departure, arrival)}
              </tr>
              <tr className={classes.facts}>
                <td colSpan={columns}>
                  <Others people={othersOn(place)}>
                    {dotted(
                      deadhead ? t("trip.deadhead") : roleText(role),
                      hoursAndMinutes(hoursBetween(departure, arrival)),
                      aircraft,
                    )}
                  </Others>
                </td>
              </tr>
            </Fragment>
          );
        })}
        <tr>
          <th scope="row">{t("trip.release")}</th>
          {times(duty.release)}
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <td colSpan={columns}>
            {dotted(
              duty.block_hours > 0 && t("trip.block", { hours: hoursAndMinutes(duty.block_hours) }),
              duty.fdp_hours > 0 && t("trip.fdp", { hours: hoursAndMinutes(duty.fdp_hours) }),
              t("trip.onDuty", { hours: hoursAndMinutes(hoursBetween(duty.report, duty.release)) }),
              duty.night && t("duty.night"),
            )}
          </td>
        </tr>
      </tfoot>
    </table>
  );
}

function Others({ people, children }: { people: Aboard[]; children: string }) {
  const { t } = useTranslation();
  const [opened, setOpened] = useState(false);
  const { roles, deadheads } = byRole(people);
  const groups = [...roles, { role: t("trip.deadhead"), people: deadheads }];
  return (
    <>
      <div>
        <span>{children}</span>
        {people.length > 0 && (
          <button type="button" aria-expanded={opened} onClick={() => setOpened(!opened)}>
            {t("trip.others", { count: people.length })}
            <IconChevronRight size={12} />
          </button>
        )}
      </div>
      {opened && (
        <dl>
          {groups.map(
            (group, key) =>
              group.people.length > 0 && (
                <Fragment key={key}>
                  <dt>{roleText(group.role)}</dt>
                  <dd>
                    {group.people.map((person, key) => (
                      <span key={key}>{nameOf(person)}</span>
                    ))}
                  </dd>
                </Fragment>
              ),
          )}
        </dl>
      )}
    </>
  );
}
