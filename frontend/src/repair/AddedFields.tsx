import { Button, Fieldset, Group, MultiSelect, NumberInput, Select, TextInput } from "@mantine/core";
import { useListState } from "@mantine/hooks";
import { IconPlus, IconX } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";

import { roleText } from "../ui/text";
import { type FieldsProps, SEARCHED } from "./fields";
import classes from "./Repair.module.css";
import type { AddedFlight } from "./types";

type Leg = Pick<AddedFlight, "number" | "origin" | "destination" | "departure" | "arrival">;

const sorted = (names: string[]) => [...new Set(names)].sort();

export function AddedFields({ calendar, children }: FieldsProps) {
  const { t } = useTranslation();
  const { airports, roles, ratings } = useMemo(() => {
    const roles = sorted(calendar.cover.filter(({ origin }) => origin).map(({ role }) => role));
    return {
      airports: sorted(calendar.flights.flatMap(({ origin, destination }) => [origin, destination])),
      roles,
      ratings: sorted(calendar.people.flatMap((person) => person.qualifications)).filter(
        (name) => !roles.includes(name),
      ),
    };
  }, [calendar]);
  const blank = { number: "", origin: "", destination: "", departure: "", arrival: "" };
  const [legs, list] = useListState<Leg>([blank]);
  const [counts, setCounts] = useState<Record<string, number>>({});
  const [qualifications, setQualifications] = useState<string[]>([]);
  const crew = Object.entries(counts).flatMap(([role, count]) => (count ? { role, count } : []));
  const isFilledIn = legs.every((leg) => Object.values(leg).every(Boolean));

  function addLeg() {
    const last = legs.at(-1) ?? blank;
    list.append({ ...blank, origin: last.destination, destination: last.origin });
  }

  return (
    <>
      {legs.map((leg, place) => {
        const typed = (part: keyof Leg) => ({
          value: leg[part],
          onChange: (event: { currentTarget: { value: string } }) =>
            list.setItemProp(place, part, event.currentTarget.value),
        });
        const airport = (part: "origin" | "destination") => (
          <Select
            {...SEARCHED}
            label={t(`repair.${part}`)}
            nothingFoundMessage={t("repair.noMatch")}
            data={airports}
            value={leg[part] || null}
            onChange={(code) => list.setItemProp(place, part, code ?? "")}
          />
        );
        return (
          <Fieldset key={place} legend={t("repair.leg", { number: place + 1 })} p="xs" pt={0}>
            <div className={classes.trio}>
              <TextInput label={t("repair.number")} {...typed("number")} />
              {airport("origin")}
              {airport("destination")}
            </div>
            <div className={classes.times}>
              <TextInput type="datetime-local" label={t("repair.departure")} {...typed("departure")} />
              <TextInput type="datetime-local" label={t("repair.arrival")} {...typed("arrival")} />
            </div>
          </Fieldset>
        );
      })}
      <Group gap="xs">
        <Button size="compact-sm" variant="subtle" leftSection={<IconPlus size={14} />} onClick={addLeg}>
          {t("repair.addLeg")}
        </Button>
        {legs.length > 1 && (
          <Button size="compact-sm" variant="subtle" leftSection={<IconX size={14} />} onClick={list.pop}>
            {t("repair.removeLeg")}
          </Button>
        )}
      </Group>
      <div className={classes.trio}>
        {roles.map((role) => (
          <NumberInput
            key={role}
            label={t("repair.seatsFor", { role: roleText(role) })}
            allowDecimal={false}
            allowNegative={false}
            hideControls
            placeholder="0"
            value={counts[role] || ""}
            onChange={(count) => setCounts({ ...counts, [role]: Number(count) })}
          />
        ))}
      </div>
      {ratings.length > 0 && (
        <MultiSelect
          {...SEARCHED}
          label={t("repair.ratings")}
          data={ratings}
          value={qualifications}
          onChange={setQualifications}
        />
      )}
      {children(isFilledIn ? { added: legs.map((leg) => ({ ...leg, crew, qualifications })) } : null)}
    </>
  );
}
