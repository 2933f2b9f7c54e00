import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { Period, RosterSummary } from "../api/types";
import { todayIn } from "../time/days";
import { useAttention } from "./attention";

/** `PublishedBanner` in one line, for a list of periods. */
export function PublishedFlag({ period, published }: { period: Period; published: RosterSummary }) {
  const { t } = useTranslation();
  // New times always open a draft, so the other periods of a long list need not be asked about.
  const askTimes = period.draft !== null && period.end >= todayIn(period.timezone);
  const { text } = useAttention(period, published, askTimes);
  if (!text) return null;
  return (
    <Text size="xs" c="var(--bad)">
      <b>{t("versions.flagged")}</b> {text}
    </Text>
  );
}
