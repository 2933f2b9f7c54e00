import { Checkbox, NativeSelect, NumberInput, TagsInput, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import { FormDialog } from "../FormDialog";
import classes from "../Setup.module.css";
import type { CatalogueEntry } from "../types";
import {
  choiceLabel,
  named,
  type Parameter,
  parameterLabel,
  parametersOf,
  unnamed,
  type Values,
} from "./parameters";

interface Props {
  catalogue: CatalogueEntry[];
  /** The objective to change; without one, a new one is made. */
  initial?: Values;
  onSubmit: (values: Values) => Promise<unknown>;
  onClose: () => void;
}

export function ObjectiveDialog({ catalogue, initial, onSubmit, onClose }: Props) {
  const { t } = useTranslation();
  const [values, setValues] = useState<Values>(initial ? unnamed(initial) : { kind: catalogue[0]!.kind });
  const entry = catalogue.find(({ kind }) => kind === values.kind)!;
  const parameters = parametersOf(entry);
  const isEmpty = (value: unknown) => value === "" || (Array.isArray(value) && !value.length);
  const given = Object.fromEntries(Object.entries(values).filter(([, value]) => !isEmpty(value)));
  const defaults = Object.fromEntries(parameters.map((each) => [each.name, each.default]));
  return (
    <FormDialog
      title={initial ? entry.title : t("setup.objectives.add")}
      action={t(initial ? "setup.save" : "setup.sheet.add")}
      size={620}
      onSubmit={() => onSubmit(named({ ...defaults, ...given }))}
      onClose={onClose}
    >
      {!initial && (
        <NativeSelect
          data-autofocus
          label={t("setup.objectives.kind")}
          value={entry.kind}
          data={catalogue.map(({ kind, title }) => ({ value: kind, label: title }))}
          onChange={(event) => setValues({ kind: event.target.value })}
        />
      )}
      <Text size="sm" c="dimmed">
        {entry.meaning.split("`").map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}
      </Text>
      <div className={classes.fields}>
        {parameters.map((parameter) => (
          <ParameterField
            key={`${entry.kind} ${parameter.name}`}
            parameter={parameter}
            value={values[parameter.name] ?? parameter.default}
            onChange={(value) => setValues({ ...values, [parameter.name]: value })}
          />
        ))}
      </div>
    </FormDialog>
  );
}

interface FieldProps {
  parameter: Parameter;
  value: unknown;
  onChange: (value: unknown) => void;
}

function ParameterField({ parameter, value, onChange }: FieldProps) {
  const { t } = useTranslation();
  const shared = { label: parameterLabel(parameter.name, t), required: parameter.needed };
  if (parameter.enum) {
    const data = parameter.enum.map((choice) => ({ value: choice, label: choiceLabel(choice, t) }));
    return (
      <NativeSelect
        {...shared}
        data={data}
        value={value as string}
        onChange={(e) => onChange(e.target.value)}
      />
    );
  }
  switch (parameter.type) {
    case "boolean":
      return (
        <Checkbox
          label={shared.label}
          style={{ gridColumn: "1 / -1" }}
          checked={value === true}
          onChange={(event) => onChange(event.target.checked)}
        />
      );
    case "number":
    case "integer":
      return (
        <NumberInput {...shared} hideControls value={(value ?? "") as number | string} onChange={onChange} />
      );
    case "array": {
      const grouped = parameter.items?.type === "array";
      const tags = ((value ?? []) as (string | string[])[]).map((item) => [item].flat().join(";"));
      return (
        <TagsInput
          {...shared}
          placeholder={
            tags.length ? undefined : t(grouped ? "setup.objectives.groups" : "setup.objectives.list")
          }
          value={tags}
          onChange={(next) => onChange(grouped ? next.map((tag) => tag.split(";")) : next)}
        />
      );
    }
    default:
      return (
        <TextInput {...shared} value={(value ?? "") as string} onChange={(e) => onChange(e.target.value)} />
      );
  }
}
