import { Checkbox, Group, NativeSelect, TextInput } from "@mantine/core";
import { useId } from "react";

import type { Column } from "../types";
import { Suggestions } from "./Suggestions";

interface Props {
  column: Column;
  value: string;
  onChange: (value: string) => void;
  focused?: boolean;
}

const HINT_BELOW: ("label" | "input" | "description")[] = ["label", "input", "description"];

/** One cell, in a form. */
export function Field({ column, value, onChange, focused }: Props) {
  const list = useId();
  const named = { label: column.title, description: column.hint || undefined };
  const focus = { "data-autofocus": focused || undefined };
  if (column.input === "flag") {
    return (
      <Checkbox
        {...named}
        {...focus}
        style={{ alignSelf: "center" }}
        checked={value === "yes"}
        onChange={(event) => onChange(event.target.checked ? "yes" : "no")}
      />
    );
  }
  if (column.input === "weekdays") {
    return (
      <Checkbox.Group
        {...named}
        style={{ gridColumn: "1 / -1" }}
        value={value.split(";").filter(Boolean)}
        onChange={(days) => onChange(days.join(";"))}
      >
        <Group gap="8px 16px" mt={6}>
          {column.options.map((day) => (
            <Checkbox key={day.value} value={day.value} label={day.text} />
          ))}
        </Group>
      </Checkbox.Group>
    );
  }
  const shared = { ...named, ...focus, value, required: column.needed, inputWrapperOrder: HINT_BELOW };
  if (column.input === "choice") {
    const data = ["", ...column.options.map((option) => ({ value: option.value, label: option.text }))];
    return <NativeSelect {...shared} data={data} onChange={(event) => onChange(event.target.value)} />;
  }
  return (
    <div>
      <TextInput
        {...shared}
        type={column.input === "date" ? "date" : "text"}
        list={list}
        autoComplete="off"
        placeholder={column.default || column.example}
        onChange={(event) => onChange(event.target.value)}
      />
      <Suggestions id={list} column={column} />
    </div>
  );
}
