/** Which people the grid shows, and in what order. */

import type { Person } from "../api/types";
import { groupBy } from "../calendar/lookup";
import type { Row } from "../calendar/sheet";
import { folded, nameOf } from "../ui/text";
import { type EVERYONE, type Facet, FACETS, type View } from "./view";

export interface Group {
  facet: Facet;
  /** Empty for those who have no base, rank or qualification. */
  name: string;
  /** The place of its first row. */
  first: number;
  count: number;
}

/** Nobody is in `rows` twice, so people are grouped by all their qualifications together. */
export interface Listing {
  rows: Row[];
  groups: Group[];
}

export type Facets = Record<Facet, string[]>;

const { compare } = new Intl.Collator(["zh-Hant", "en"], { numeric: true });

const ORDERS: Record<View["sort"], ((a: Row, b: Row) => number) | null> = {
  listed: null,
  name: (a, b) => compare(nameOf(a.person), nameOf(b.person)),
  "most-hours": (a, b) => b.person.hours - a.person.hours,
  "fewest-hours": (a, b) => a.person.hours - b.person.hours,
};

function valuesOf(person: Person, facet: Facet): string[] {
  return facet === "qualification" ? person.qualifications : [person[facet]];
}

/** The bases, ranks and qualifications that anyone has. */
export function facetsOf(rows: Row[]): Facets {
  const all = (facet: Facet) => {
    const values = new Set<string>();
    for (const { person } of rows) for (const value of valuesOf(person, facet)) values.add(value);
    return [...values].filter(Boolean).sort(compare);
  };
  return { base: all("base"), rank: all("rank"), qualification: all("qualification") };
}

const searchable = new WeakMap<Person, string>();

function textOf(person: Person): string {
  const text = searchable.get(person) ?? folded(`${person.name}\n${person.id}`);
  searchable.set(person, text);
  return text;
}

/** Its own, or a group's that is marked on its duties. A soft rule's breach has a cost, and is none. */
function hasViolation({ violations, bars }: Row): boolean {
  return [violations, ...bars.map((bar) => bar.violations)].some((all) => all.some(({ cost }) => !cost));
}

export function listingOf(all: Row[], view: Pick<View, keyof typeof EVERYONE | "group" | "sort">): Listing {
  const wanted = folded(view.search).trim();
  const chosen = FACETS.filter((facet) => view[facet]);
  const rows = all.filter(
    (row) =>
      chosen.every((facet) => valuesOf(row.person, facet).includes(view[facet])) &&
      (!view.violations || hasViolation(row)) &&
      (!wanted || textOf(row.person).includes(wanted)),
  );
  const order = ORDERS[view.sort];
  if (order) rows.sort(order);
  return view.group === "none" ? { rows, groups: [] } : grouped(rows, view.group);
}

function grouped(rows: Row[], facet: Facet): Listing {
  const groupOf = ({ person }: Row) => valuesOf(person, facet).join(" + ");
  const members = groupBy(rows, groupOf);
  const names = [...new Set(rows.map(groupOf))].sort((a, b) => Number(!a) - Number(!b) || compare(a, b));
  let first = 0;
  const groups = names.map((name) => {
    const group = { facet, name, first, count: members(name).length };
    first += group.count;
    return group;
  });
  return { rows: names.flatMap(members), groups };
}
