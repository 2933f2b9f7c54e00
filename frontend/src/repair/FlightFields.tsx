import { MultiSelect, NumberInput, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Flight } from "../api/types";
import { useFormats } from "../i18n/format";
import { type FieldsProps, flightLabel, SEARCHED } from "./fields";
import classes from "./Repair.module.css";

const keyOf = ({ number, date, origin }: Flight) => JSON.stringify([number, date, origin]);

/** Flights chosen from one day's list stay chosen when another day is shown. */
function useFlightPicker({ calendar, day }: FieldsProps) {
  const { t } = useTranslation();
  const formats = useFormats();
  const [date, setDate] = useInputState(day);
  const [keys, setKeys] = useState<string[]>([]);
  const listed = calendar.flights.filter((flight) => flight.date === date || keys.includes(keyOf(flight)));
  const picker = (
    <div className={classes.dated}>
      <TextInput type="date" label={t("repair.departs")} value={date} onChange={setDate} />
      <MultiSelect
        {...SEARCHED}
        hidePickedOptions
        label={t("repair.flights")}
        placeholder={keys.length ? undefined : t("repair.flightsHint")}
        nothingFoundMessage={t("repair.noMatch")}
        data={listed.map((flight) => ({
          value: keyOf(flight),
          label: `${flightLabel(flight)}${flight.date === date ? "" : ` · ${formats.day(flight.date)}`}`,
        }))}
        value={keys}
        onChange={setKeys}
      />
    </div>
  );
  const chosen = listed.filter((flight) => keys.includes(keyOf(flight)));
  return [chosen.map(({ number, date, origin }) => ({ number, date, origin })), picker] as const;
}

export function CancelledFields(props: FieldsProps) {
  const [flights, picker] = useFlightPicker(props);
  return (
    <>
      {picker}
      {props.children(flights.length ? { cancelled: flights } : null)}
    </>
  );
}

export function DelayedFields(props: FieldsProps) {
  const { t } = useTranslation();
  const [flights, picker] = useFlightPicker(props);
  const [minutes, setMinutes] = useState<number | string>(60);
  return (
    <>
      {picker}
      <NumberInput
        label={t("repair.minutes")}
        description={t("repair.minutesHint")}
        min={1}
        step={15}
        allowDecimal={false}
        allowNegative={false}
        hideControls
        value={minutes}
        onChange={setMinutes}
      />
      {props.children(flights.length && minutes ? { delayed: { flights, minutes: Number(minutes) } } : null)}
    </>
  );
}
