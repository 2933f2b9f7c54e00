import type { components } from "../api/schema";

type Schemas = components["schemas"];

/** A row of a roster: a person on a shift or a leg. */
export type Assignment = Required<Schemas["Row"]>;
export type Hold = Required<Schemas["Hold"]>;
export type Candidates = Schemas["Candidates"];
export type Change = Schemas["Change"];
export type Outcome = Schemas["Outcome"];
export type Reason = Schemas["Reason"];

export interface Edit {
  remove?: Assignment[];
  add?: Assignment[];
  pin?: Assignment[];
  unpin?: Assignment[];
  hold?: Hold[];
  release?: Hold[];
}

/** Some people, in the order shown, on the days `first` to `last` of the period. */
export interface Block {
  people: string[];
  first: number;
  last: number;
}
