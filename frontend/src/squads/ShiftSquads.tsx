import { IconAlertTriangleFilled } from "@tabler/icons-react";
import { useId } from "react";
import { useTranslation } from "react-i18next";

import type { Cover, Person, Shift, Violation } from "../api/types";
import { ViolationText } from "../findings/ViolationText";
import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import type { Tint } from "../shifts/palette";
import { dotted, nameOf, roleText } from "../ui/text";
import type { Squad } from "./squads";
import classes from "./SquadSheet.module.css";

interface Props {
  date: string;
  shift: Shift;
  tint: Tint | undefined;
  squads: Squad[];
  demand: Cover[];
  violations: Violation[];
  /** The unit and the version, which each printed page must carry. */
  source: string;
}

const SQUAD_FAULTS = ["squad", "keep_apart", "qualification"];

export function ShiftSquads({ date, shift, tint, squads, demand, violations, source }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const heading = useId();
  const wanted = demand.reduce((total, seat) => total + seat.count, 0);
  const faultsOf = ({ leaders, members }: Squad) =>
    violations.filter(
      ({ kind, duties }) =>
        SQUAD_FAULTS.includes(kind) &&
        duties.some(
          (duty) =>
            duty.date === date &&
            duty.activity === shift.id &&
            [...leaders, ...members].some(({ id }) => id === duty.person),
        ),
    );

  return (
    <section className={classes.shift} aria-labelledby={heading}>
      <header>
        <h2 id={heading}>
          <Chip tint={tint}>{shift.id}</Chip> {shift.name || shift.id}
        </h2>
        <span>{dotted(formats.fullDay(date), `${shift.start}–${shift.end}`)}</span>
        <b>{t("squads.filled", { filled: squads.length, wanted })}</b>
        <small>{source}</small>
      </header>
      <table>
        <thead>
          <tr>
            <th>{t("squads.squad")}</th>
            <th>{t("squads.leader")}</th>
            <th>{t("squads.requires")}</th>
            <th>{t("squads.members")}</th>
            <th>{t("squads.skill")}</th>
          </tr>
        </thead>
        <tbody>
          {squads.map((squad) => (
            <tr key={squad.name}>
              <th scope="row">{squad.name}</th>
              <td className={classes.leader}>
                <Names people={squad.leaders} />
              </td>
              <td className={classes.role}>{roleText(squad.role) || "–"}</td>
              <td className={classes.members}>
                <Names people={squad.members} />
                {faultsOf(squad).map((violation, key) => (
                  <ViolationText key={key} violation={violation} />
                ))}
              </td>
              <td className={classes.skill} data-label={t("squads.skill")}>
                {formats.number(squad.skill)}
              </td>
            </tr>
          ))}
          {demand
            .filter((seat) => seat.missing > 0)
            .map((seat) => (
              <tr key={seat.role} className={classes.missing}>
                <td>
                  <IconAlertTriangleFilled size={14} aria-hidden />
                </td>
                <td className={classes.leader}>{t("squads.missing", { count: seat.count - seat.filled })}</td>
                <td className={classes.role}>{roleText(seat.role) || "–"}</td>
                <td className={classes.members} colSpan={2}>
                  {t("calendar.short", { count: seat.missing })}
                </td>
              </tr>
            ))}
        </tbody>
      </table>
    </section>
  );
}

function Names({ people }: { people: Person[] }) {
  return (
    <ul className={classes.names}>
      {people.map((person, key) => (
        <li key={key}>
          {nameOf(person)} {person.name && <small>{person.id}</small>}
        </li>
      ))}
    </ul>
  );
}
