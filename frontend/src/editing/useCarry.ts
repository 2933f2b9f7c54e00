import { useDebouncedValue } from "@mantine/hooks";
import { useQueries } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useMemo, useState } from "react";

import type { Cell } from "../calendar/cursor";
import { messageOf } from "../ui/ErrorAlert";
import { useEditor } from "./editor";
import { move, reach } from "./gestures";
import { type Piece, rowsOf } from "./pieces";
import { trialsQuery } from "./queries";
import { what } from "./sentences";
import type { Surface } from "./surface";
import type { Outcome } from "./types";
import { verdictText } from "./Verdict";

// Rows are judged in fixed batches, so that scrolling asks only about those that are new.
const BATCH = 25;
const SETTLE_MS = 100;

/** Where the load would lie in a row, and what the checker says of that once it has answered. */
export interface Landing {
  first: number;
  last: number;
  swaps: boolean;
  outcome?: Outcome;
}

/** Duties that have been picked up and are held over the cell `over`. */
export function useCarry({ rows, drawn }: Surface, over: Cell, dragging: boolean) {
  const { calendar, voice, lock, apply, say } = useEditor();
  const { t } = voice;
  const [taken, setTaken] = useState<{ load: Piece[]; day: number } | null>(null);
  const load = taken?.load;
  const daysTo = (day: number) => (taken ? reach(calendar, taken.load, day - taken.day) : 0);
  const days = daysTo(over.day);

  const [low, high] = drawn.map((row) => Math.floor(row / BATCH)) as [number, number];
  const batches = useMemo(() => {
    if (!load) return [];
    return Array.from({ length: high - low + 1 }, (_, step) => (low + step) * BATCH)
      .map((first) =>
        rows.slice(first, first + BATCH).flatMap(({ person }) => {
          const made = move(calendar, load, person.id, days);
          return made ? { ...made, person: person.id } : [];
        }),
      )
      .filter((moves) => moves.length > 0);
  }, [calendar, rows, load, days, low, high]);
  // The days and rows that a drag only passes over are not worth asking about.
  const place = `${days} ${low} ${high}`;
  const [settled] = useDebouncedValue(place, SETTLE_MS);
  const trials = useQueries({
    queries: batches.map((moves) => ({
      ...trialsQuery(
        calendar,
        moves.map(({ edit }) => edit),
      ),
      enabled: settled === place,
    })),
  });

  const landings = new Map<string, Landing>();
  if (load) {
    const span = { first: load[0]!.first + days, last: Math.max(...load.map(({ last }) => last)) + days };
    batches.forEach((moves, batch) =>
      moves.forEach(({ person, swaps }, index) =>
        landings.set(person, { ...span, swaps, outcome: trials[batch]?.data?.[index] }),
      ),
    );
  }

  function cancel() {
    setTaken(null);
    say({ text: t("editing.carry.cancelled") });
  }

  const target = rows[over.row]?.person.id;
  const landing = target === undefined ? undefined : landings.get(target);
  const failure = trials.find(({ error }) => error)?.error;
  const verdict = landing?.outcome
    ? verdictText(landing.outcome, landing.swaps)
    : failure
      ? messageOf(failure, t)
      : t("editing.carry.checking");
  const hint = landing
    ? t("editing.carry.over", { who: voice.nameOf(target!), verdict })
    : t(dragging ? "editing.carry.dragHint" : "editing.carry.hint");
  const tell = useEffectEvent((load: Piece[], hint: string) => {
    const names = { what: what(rowsOf(load), voice), who: voice.nameOf(load[0]!.person) };
    say({ text: t("editing.carry.carrying", names), hint, onCancel: cancel });
  });
  useEffect(() => {
    if (load) tell(load, hint);
  }, [load, hint]);

  return {
    load,
    landings,
    cancel,
    /** `day` is the one by which they are held. */
    pickUp(pieces: Piece[], day: number) {
      if (lock) say({ text: t(`editing.locked.${lock}`), tone: "refused" });
      else setTaken({ load: pieces, day });
    },
    /** Without a day, on their own days. */
    drop(row: number, day = taken?.day ?? 0) {
      const person = rows[row]?.person.id;
      const made = load && person !== undefined && move(calendar, load, person, daysTo(day));
      if (!made) return cancel();
      setTaken(null);
      say(null);
      void apply(made.edit);
    },
  };
}
