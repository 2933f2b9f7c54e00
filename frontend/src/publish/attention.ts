import { useTranslation } from "react-i18next";

import type { Period, RosterSummary } from "../api/types";
import { dotted } from "../ui/text";
import { useRetimed } from "../versions/queries";

/** `text` says what is now wrong with the published version, if anything. Times cost a request to ask about. */
export function useAttention(period: Period, published: RosterSummary, askTimes: boolean) {
  const { t } = useTranslation();
  const retimed = useRetimed(period, published, askTimes).data ?? [];
  const broken = published.violations - published.waived;
  const moved = retimed.reduce((sum, work) => sum + work.people, 0);
  const text = published.checked
    ? dotted(
        broken > 0 && t("measure.violations", { count: broken }),
        moved > 0 && t("versions.retimed", { count: moved }),
      )
    : t("units.unchecked");
  return { text, retimed };
}
