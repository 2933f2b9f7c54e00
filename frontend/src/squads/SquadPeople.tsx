import { IconStarFilled } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { MyDuty } from "../api/types";
import { nameOf } from "../ui/text";
import classes from "./Squads.module.css";

export function SquadPeople({ people }: { people: MyDuty["squad_people"] }) {
  const { t } = useTranslation();
  return (
    <ul className={classes.people} aria-label={t("squads.people")}>
      {people.map((person, key) => (
        <li key={key}>
          {person.leads && <IconStarFilled size={10} title={t("squads.leader")} />}
          {nameOf(person)}
        </li>
      ))}
    </ul>
  );
}
