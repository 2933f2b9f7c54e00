import { useTranslation } from "react-i18next";

import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { dateOf, timesOf } from "../time/clock";
import { LAYOVER_TINT } from "../trips/trips";
import { dotted, roleText } from "../ui/text";
import type { Difference, Told } from "./queries";
import classes from "./Versions.module.css";

interface Props {
  difference: Difference;
  titles: [string, string];
  busy: boolean;
}

export function ChangedLines({ difference: { lines, today }, titles, busy }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  return (
    <table
      className={`${classes.table} ${classes.lines}`}
      aria-label={t("versions.changed")}
      aria-busy={busy}
    >
      {lines.some(({ days }) =>
        days.some((day) => [...day.old, ...day.new].some(({ legs }) => legs.length)),
      ) && <caption>{t("flights.localTimes")}</caption>}
      <thead>
        <tr>
          <th scope="col">{t("flights.day")}</th>
          <th scope="col">{titles[0]}</th>
          <th scope="col">{titles[1]}</th>
        </tr>
      </thead>
      {lines.map(({ person, name, days }) => (
        <tbody key={person}>
          <tr>
            <th scope="rowgroup" colSpan={3}>
              {name || person} {name && name !== person && <small>{person}</small>}
            </th>
          </tr>
          {days.map((day) => (
            <tr key={day.date}>
              <th scope="row">
                {formats.day(day.date)} {day.date < today && <em>{t("versions.past")}</em>}
              </th>
              <Duties duties={day.old} others={day.new} />
              <Duties duties={day.new} others={day.old} />
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}

/** `others` are the same day's in the other version: what sets a like duty apart from them is stressed. */
function Duties({ duties, others }: { duties: Told[]; others: Told[] }) {
  const { t } = useTranslation();
  return (
    <td>
      {duties.length === 0 && (
        <small role="img" aria-label={t("versions.nothing")}>
          —
        </small>
      )}
      {duties.map((duty, place) =>
        duty.legs.length ? (
          <Trip key={place} trip={duty} others={others} />
        ) : (
          <Shift key={place} duty={duty} like={others.find(({ shift }) => shift === duty.shift)} />
        ),
      )}
    </td>
  );
}

function Fact({ children, differs }: { children: string; differs: boolean }) {
  return children && (differs ? <mark>{children}</mark> : <span>{children}</span>);
}

function Shift({ duty, like = duty }: { duty: Told; like?: Told }) {
  const { t } = useTranslation();
  const partOf = ({ role, squad, standby }: Told) =>
    dotted(standby && t("duty.standby"), roleText(role), squad && t("duty.squad", { squad }));
  return (
    <div className={classes.duty}>
      <Chip kind={duty.standby ? "standby" : "shift"}>{duty.shift}</Chip>{" "}
      <Fact differs={duty.start !== like.start || duty.end !== like.end}>{timesOf(duty)}</Fact>{" "}
      <Fact differs={partOf(duty) !== partOf(like)}>{partOf(duty)}</Fact>
    </div>
  );
}

function Trip({ trip, others }: { trip: Told; others: Told[] }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const route = trip.legs.map(({ origin, destination }, place, legs) => {
    const from = place === 0 ? origin : origin === legs[place - 1]!.destination ? "" : ` / ${origin}`;
    return `${from}–${destination}`;
  });
  const partOf = (leg: Told["legs"][number]) => (leg.deadhead ? t("trip.deadhead") : roleText(leg.role));
  const otherLegs = others.flatMap(({ legs }) => legs);
  return (
    <div className={classes.trip}>
      <Chip kind="trip" tint={LAYOVER_TINT} className={classes.route}>
        {route.join("")}
      </Chip>{" "}
      <small>{formats.days(dateOf(trip.start), dateOf(trip.end))}</small>
      {trip.legs.map((leg, place) => {
        const { number, origin, departure, arrival } = leg;
        const date = dateOf(departure);
        const like =
          otherLegs.find(
            (it) => it.number === number && it.origin === origin && dateOf(it.departure) === date,
          ) ?? leg;
        return (
          <div key={place} className={classes.duty}>
            <span>{number}</span> {date !== dateOf(trip.start) && <small>{formats.day(date)} </small>}
            <Fact differs={departure !== like.departure || arrival !== like.arrival}>
              {timesOf({ start: departure, end: arrival })}
            </Fact>{" "}
            <Fact differs={partOf(leg) !== partOf(like)}>{partOf(leg)}</Fact>
          </div>
        );
      })}
    </div>
  );
}
