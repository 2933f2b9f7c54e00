import { IconArrowsExchange, IconBan, IconCheck } from "@tabler/icons-react";
import { t } from "i18next";

import classes from "./Editing.module.css";
import type { Outcome } from "./types";

/** What the checker says of an edit that is not yet made. `brief` names the rule without its figures. */
export function verdictText({ legal, refusal, violations }: Outcome, swaps = false, brief = false): string {
  if (legal) return t(swaps ? "editing.verdict.swap" : "editing.verdict.legal");
  const [first] = violations;
  const cause = first ? (brief ? first.title : `${first.title}: ${first.message}`) : refusal;
  const more = violations.length > 1 ? ` (+${violations.length - 1})` : "";
  return (swaps ? t("editing.verdict.badSwap", { cause }) : cause) + more;
}

export function Verdict({ outcome, swaps, brief }: { outcome: Outcome; swaps?: boolean; brief?: boolean }) {
  const Icon = !outcome.legal ? IconBan : swaps ? IconArrowsExchange : IconCheck;
  return (
    <span className={classes.verdict} data-legal={outcome.legal}>
      <Icon size={13} stroke={2.5} />
      <span>{verdictText(outcome, swaps, brief)}</span>
    </span>
  );
}
