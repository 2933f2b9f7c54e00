import type { ComboboxItem, OptionsFilter } from "@mantine/core";
import type { ReactNode } from "react";

import type { Calendar, Flight, Period } from "../api/types";
import { clockOf } from "../time/clock";
import { folded } from "../ui/text";
import type { Disruption } from "./types";

/** The fields of one kind of disruption. `children` draws the rest of the form for what they hold so far. */
export interface FieldsProps {
  period: Period;
  calendar: Calendar;
  /** Today, or the period's nearest day. */
  day: string;
  /** Only as the form opens: later, the focus stays on the choice of kind. */
  autoFocus: boolean;
  children: (disruption: Disruption | null) => ReactNode;
}

const OPTIONS_SHOWN = 50;

/** A list that is searched by any of its words, and draws only its first matches. */
export const SEARCHED = {
  searchable: true,
  selectFirstOptionOnChange: true,
  filter: (({ options, search }) => {
    const words = folded(search).split(" ");
    const matches = ({ label }: ComboboxItem) => words.every((word) => folded(label).includes(word));
    return (options as ComboboxItem[]).filter(matches).slice(0, OPTIONS_SHOWN);
  }) satisfies OptionsFilter,
};

export function flightLabel({ number, origin, destination, departure }: Flight): string {
  return `${number} ${origin}–${destination} ${clockOf(departure)}`;
}
