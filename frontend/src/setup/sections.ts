import type { SheetName } from "./types";

/** The pages of a period's setup, in groups, each with the sheets on it. */
export const GROUPS = {
  start: { overview: [] },
  staff: {
    people: ["people"],
    certifications: ["certifications"],
    absences: ["absences"],
    requests: ["requests"],
  },
  work: {
    shifts: ["shifts"],
    demand: ["demand", "exceptions"],
    flights: ["flights"],
    airports: ["airports"],
  },
  policy: { costs: ["costs", "flight_pay"], flying: ["flying"], objectives: [], rules: ["rules"] },
} satisfies Record<string, Record<string, SheetName[]>>;

export const SECTIONS = { ...GROUPS.start, ...GROUPS.staff, ...GROUPS.work, ...GROUPS.policy };

export type Section = keyof typeof SECTIONS;

export function isSection(name: string): name is Section {
  return Object.hasOwn(SECTIONS, name);
}

export function setupPath(period: number, section: Section = "overview"): string {
  return `/periods/${period}/setup${section === "overview" ? "" : `/${section}`}`;
}
