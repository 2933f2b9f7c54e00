import { NumberInput, Select, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Cover } from "../api/types";
import { dotted, roleText } from "../ui/text";
import { type FieldsProps, flightLabel, SEARCHED } from "./fields";
import classes from "./Repair.module.css";

const keyOf = ({ shift, role, origin }: Cover) => JSON.stringify([shift, role, origin]);

export function DemandFields({ period, calendar, day, children }: FieldsProps) {
  const { t } = useTranslation();
  const [date, setDate] = useInputState(day);
  const [key, setKey] = useState<string | null>(null);
  const [count, setCount] = useState<number | string>("");
  // A shift that has no demand on this day may be wanted on it now.
  const onOtherDays = calendar.cover.filter(({ origin }) => !origin).map((seat) => ({ ...seat, count: 0 }));
  const onTheDay = calendar.cover.filter((seat) => seat.date === date);
  const seats = new Map([...onOtherDays, ...onTheDay].map((seat) => [keyOf(seat), seat]));
  const seat = key ? seats.get(key) : undefined;
  const flights = calendar.flights.filter((flight) => flight.date === date);

  function label({ shift, role, origin }: Cover): string {
    const flight = flights.find((each) => each.number === shift && each.origin === origin);
    const name = calendar.shifts.find(({ id }) => id === shift)?.name;
    return flight ? dotted(flightLabel(flight), roleText(role)) : dotted(shift, name, roleText(role));
  }

  return (
    <>
      <div className={classes.dated}>
        <TextInput type="date" label={t("repair.date")} min={period.start} value={date} onChange={setDate} />
        <Select
          {...SEARCHED}
          label={t(calendar.flights.length ? "repair.shiftOrFlight" : "repair.shift")}
          nothingFoundMessage={t("repair.noMatch")}
          data={[...seats].map(([value, each]) => ({ value, label: label(each) }))}
          value={seat ? key : null}
          onChange={setKey}
        />
      </div>
      <NumberInput
        label={t(seat?.squad ? "repair.squadsWanted" : "repair.peopleWanted")}
        description={seat && t("repair.wantedSoFar", { value: seat.count - seat.relief })}
        inputWrapperOrder={["label", "input", "description"]}
        allowDecimal={false}
        allowNegative={false}
        hideControls
        value={count}
        onChange={setCount}
      />
      {children(
        seat && count !== ""
          ? {
              demand: { date, shift: seat.shift, role: seat.role, origin: seat.origin, count: Number(count) },
            }
          : null,
      )}
    </>
  );
}
