import type { TFunction } from "i18next";

import type { RosterSummary } from "../api/types";

export function titleOf({ state, version, name }: RosterSummary, t: TFunction): string {
  if (state === "alternative") return name;
  if (state === "draft") return t("period.state.draft");
  return t(state === "published" ? "period.publishedVersion" : "versions.supersededVersion", { version });
}
