import type { TFunction } from "i18next";

import type { CatalogueEntry } from "../types";
import { en } from "../words";

export type Values = Record<string, unknown>;

/** The part of JSON Schema that the catalogue's objectives use. */
interface Schema {
  type?: string;
  enum?: string[];
  default?: unknown;
  items?: Schema;
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
}

export interface Parameter extends Schema {
  name: string;
  needed: boolean;
}

const LAST = ["people", "ranks", "bases", "qualifications", "name"];

/** What it is about comes before whom it concerns and what it is called. */
export function parametersOf(entry: CatalogueEntry): Parameter[] {
  const { properties = {}, required = [] } = entry.schema as Schema;
  return Object.entries(properties)
    .map(([name, schema]) => ({ ...schema.anyOf?.[0], ...schema, name, needed: required.includes(name) }))
    .sort((a, b) => LAST.indexOf(a.name) - LAST.indexOf(b.name));
}

function isIn<T extends object>(words: T, key: string): key is string & keyof T {
  return Object.hasOwn(words, key);
}

/** A parameter that is new to the catalogue goes by its own name. */
export function parameterLabel(name: string, t: TFunction): string {
  return isIn(en.parameters, name) ? t(`setup.parameters.${name}`) : name;
}

export function choiceLabel(value: string, t: TFunction): string {
  return isIn(en.choices, value) ? t(`setup.choices.${value}`) : value;
}

/** Two objectives cannot share a label, so one that has no name of its own goes by what it measures. */
export function named(values: Values): Values {
  return { ...values, name: values.name || values.measure || "" };
}

export function unnamed(values: Values): Values {
  return values.name === (values.measure ?? "credit")
    ? { measure: values.name, ...values, name: "" }
    : values;
}

/** What its title does not already say. */
export function summaryOf(values: Values, t: TFunction): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (name === "kind" || name === "name") return [];
    const label = parameterLabel(name, t);
    const text = Array.isArray(value) ? value.join(", ") : choiceLabel(String(value), t);
    return value === true ? label : t("setup.objectives.parameter", { label, text });
  });
}
