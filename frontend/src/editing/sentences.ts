/** Edits and the log's changes, told as a scheduler would tell them. */

import type { TFunction } from "i18next";

import type { Formats } from "../i18n/format";
import { workOf } from "./pieces";
import type { Assignment, Change, Edit, Hold } from "./types";

const MOST_NAMED = 4;

export interface Voice {
  t: TFunction;
  formats: Formats;
  nameOf: (person: string) => string;
}

const distinct = <T>(items: T[]) => [...new Set(items)];
const peopleOf = (rows: { person: string }[]) => distinct(rows.map(({ person }) => person));

function who(rows: { person: string }[], { t, nameOf }: Voice): string {
  const people = peopleOf(rows);
  return people.length === 1 ? nameOf(people[0]!) : t("measure.people", { count: people.length });
}

function when(rows: { date: string | null }[], { formats }: Voice): string {
  const dates = rows.flatMap(({ date }) => date ?? []).sort();
  return formats.days(dates[0]!, dates.at(-1)!);
}

/** "D (Mon 1 Mar)", "RW7, RW8 (2 Mar – 4 Mar)" or "9 duties (1 Mar – 5 Mar)". */
export function what(rows: Assignment[], voice: Voice): string {
  const { t } = voice;
  const names = rows.map(({ activity, kind }) =>
    kind === "deadhead" || kind === "standby" ? t(`editing.said.${kind}`, { activity }) : activity,
  );
  return t("editing.said.dated", {
    what:
      rows.length > MOST_NAMED
        ? t("editing.said.duties", { count: rows.length })
        : distinct(names).join(t("editing.said.comma")),
    when: when(rows, voice),
  });
}

function ofDuties(remove: Assignment[], add: Assignment[], voice: Voice): string {
  const { t, nameOf } = voice;
  if (!remove.length) return t("editing.said.gave", { what: what(add, voice), who: who(add, voice) });
  const old = { what: what(remove, voice), who: who(remove, voice) };
  if (!add.length) return t("editing.said.cleared", old);

  const same = (part: (row: Assignment) => string) =>
    remove.map(part).sort().join() === add.map(part).sort().join();
  const [givers, takers, all] = [peopleOf(remove), peopleOf(add), peopleOf([...remove, ...add])];
  const sameDuties = same(({ activity }) => activity);
  if (all.length === 1) {
    if (same(workOf) && same(({ kind }) => kind)) return t("editing.said.recast", old);
    if (sameDuties && !same(workOf) && remove.length === 1)
      return t("editing.said.redated", { ...old, when: when(add, voice) });
    return t("editing.said.replaced", { ...old, other: what(add, voice) });
  }
  if (all.length === 2 && sameDuties && givers.length === 1 && takers.length === 1) {
    const moved = { ...old, to: who(add, voice), when: when(add, voice) };
    return same(workOf) ? t("editing.said.moved", moved) : t("editing.said.movedAndRedated", moved);
  }
  if (all.length === 2 && sameDuties && givers.length === 2 && takers.length === 2) {
    const [one, other] = givers.map((giver) => remove.filter(({ person }) => person === giver));
    return t("editing.said.swapped", {
      who: nameOf(givers[0]!),
      what: what(one!, voice),
      to: nameOf(givers[1]!),
      other: what(other!, voice),
    });
  }
  return t("editing.said.changed", { who: who([...remove, ...add], voice) });
}

function pinned(rows: Assignment[], holds: Hold[], voice: Voice): string {
  const { t } = voice;
  const people = holds.filter(({ date }) => !date);
  const days = holds.filter(({ person }) => !person);
  const cells = holds.filter(({ person, date }) => person && date);
  return [
    rows.length > 0 && t("editing.said.whose", { what: what(rows, voice), who: who(rows, voice) }),
    people.length > 0 && t("editing.said.wholePeriod", { who: who(people, voice) }),
    days.length > 0 && t("editing.said.wholeDays", { when: when(days, voice) }),
    cells.length > 0 && t("editing.said.whose", { what: when(cells, voice), who: who(cells, voice) }),
  ]
    .filter(Boolean)
    .join(t("editing.said.comma"));
}

export function editSentence(edit: Edit, voice: Voice): string {
  const { remove = [], add = [], pin = [], unpin = [], hold = [], release = [] } = edit;
  const { t } = voice;
  if (remove.length + add.length) return ofDuties(remove, add, voice);
  if (pin.length + hold.length) return t("editing.said.pinned", { what: pinned(pin, hold, voice) });
  if (unpin.length + release.length)
    return t("editing.said.unpinned", { what: pinned(unpin, release, voice) });
  return t("editing.said.nothing");
}

/** The log keeps only the first few rows of a large change, which is then told by its counts. */
function effectOf({ counts, sample, people }: Change, voice: Voice): string {
  const { t } = voice;
  const count = (part: keyof Edit) => counts[part] ?? 0;
  const parts = Object.keys(counts) as (keyof Edit)[];
  if (parts.every((part) => count(part) === sample[part]?.length)) return editSentence(sample, voice);
  if (count("remove") + count("add")) {
    const who = t("measure.people", { count: people });
    return t("editing.said.many", { added: count("add"), removed: count("remove"), who });
  }
  const set = count("pin") + count("hold");
  return set
    ? t("editing.said.manyPinned", { count: set })
    : t("editing.said.manyUnpinned", { count: count("unpin") + count("release") });
}

export function changeSentence(change: Change, voice: Voice): string {
  const { action, counts, note, version } = change;
  const effect = Object.values(counts).some(Boolean) ? effectOf(change, voice) : "";
  if (action === "edited") return effect;
  const deed = voice.t(`editing.did.${action}`, { version });
  const detail = note || effect;
  return detail ? voice.t("editing.said.because", { deed, detail }) : deed;
}
