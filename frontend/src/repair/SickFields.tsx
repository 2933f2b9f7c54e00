import { Select, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";

import { dotted } from "../ui/text";
import { type FieldsProps, SEARCHED } from "./fields";
import classes from "./Repair.module.css";

export function SickFields({ period, calendar: { people }, day, autoFocus, children }: FieldsProps) {
  const { t } = useTranslation();
  const [person, setPerson] = useState<string | null>(null);
  const [first, setFirst] = useInputState(day);
  const [typedLast, setLast] = useInputState("");
  const last = typedLast || first;
  const choices = useMemo(
    () => people.map(({ id, name, rank }) => ({ value: id, label: dotted(name, id !== name && id, rank) })),
    [people],
  );
  return (
    <>
      <Select
        {...SEARCHED}
        data-autofocus
        openOnFocus={false}
        autoFocus={autoFocus}
        label={t("repair.person")}
        placeholder={t("repair.personHint")}
        nothingFoundMessage={t("repair.noMatch")}
        data={choices}
        value={person}
        onChange={setPerson}
      />
      <div className={classes.pair}>
        <TextInput
          type="date"
          label={t("repair.firstDay")}
          max={period.end}
          value={first}
          onChange={setFirst}
        />
        <TextInput type="date" label={t("repair.lastDay")} min={first} value={last} onChange={setLast} />
      </div>
      {children(person && first ? { sick: { person, first_day: first, last_day: last } } : null)}
    </>
  );
}
