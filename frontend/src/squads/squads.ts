/** The roster's rows, gathered into squads. */

import type { TFunction } from "i18next";

import type { Cover, Duty, Person } from "../api/types";
import { roleText } from "../ui/text";

export const MEMBER_ROLE = "member";

export interface Squad {
  date: string;
  shift: string;
  name: string;
  /** The qualifications of the leader's seat. */
  role: string;
  /** One, in a legal roster. */
  leaders: Person[];
  members: Person[];
  skill: number;
}

export type Squads = ReadonlyMap<string, Squad>;

export function leads({ squad, role }: Pick<Duty, "squad" | "role">): boolean {
  return squad !== "" && role !== MEMBER_ROLE;
}

/** What a duty's person is there as, in words. */
export function placeOf(duty: Pick<Duty, "squad" | "role">, t: TFunction): string[] {
  const { squad, role } = duty;
  if (!squad) return [roleText(role)];
  return leads(duty) ? [t("duty.leadsSquad", { squad }), roleText(role)] : [t("duty.squad", { squad })];
}

export function squadKey({ date, activity, squad }: Pick<Duty, "date" | "activity" | "squad">): string {
  return `${date}\n${activity}\n${squad}`;
}

export function squadsOf(duties: Duty[], people: Person[]): Squads {
  const byId = new Map(people.map((person) => [person.id, person]));
  const squads = new Map<string, Squad>();
  for (const duty of duties) {
    const person = byId.get(duty.person);
    if (!duty.squad || !person) continue;
    const { date, activity: shift, squad: name } = duty;
    const squad = squads.get(squadKey(duty)) ?? {
      date,
      shift,
      name,
      role: "",
      leaders: [],
      members: [],
      skill: 0,
    };
    squads.set(squadKey(duty), squad);
    (leads(duty) ? squad.leaders : squad.members).push(person);
    if (leads(duty)) squad.role = duty.role;
    squad.skill += person.skill;
  }
  return squads;
}

export function squadsOn(squads: Squads, date: string, shift: string): Squad[] {
  return [...squads.values()]
    .filter((squad) => squad.date === date && squad.shift === shift)
    .toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/** The first of a seat's squads that has a leader and too few members. It does not count as an open seat. */
export function shortSquad(squads: Squads, { date, shift, role, squad: size }: Cover): Squad | undefined {
  if (!size) return undefined;
  return squadsOn(squads, date, shift).find(
    (squad) => squad.role === role && squad.leaders.length + squad.members.length < size,
  );
}

/** The lowest number that none of the squads has for its name. */
export function freeSquadName(squads: Squad[]): string {
  let number = 1;
  while (squads.some(({ name }) => name === String(number))) number += 1;
  return String(number);
}
