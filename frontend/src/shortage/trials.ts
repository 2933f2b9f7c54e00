import type { Trial } from "../api/types";

const SHOWN_OF_EACH_SORT = 3;

/**
 * The best trials that add people and the best that ease a rule, so that neither crowds the other out.
 * The server lists the best first.
 */
export function splitTrials(trials: Trial[]): { best: Trial[]; others: Trial[] } {
  const bestOf = (easesRule: boolean) =>
    trials.filter(({ helps, rule }) => helps && Boolean(rule) === easesRule).slice(0, SHOWN_OF_EACH_SORT);
  const best = [...bestOf(false), ...bestOf(true)];
  return { best, others: trials.filter((trial) => !best.includes(trial)) };
}
