import { Button } from "@mantine/core";
import { IconAlertTriangleFilled } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link, useSearchParams } from "react-router";

import type { Period, RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { Banner } from "../versions/Banner";
import { useAttention } from "./attention";
import { PublishButton } from "./PublishButton";
import { TroublesButton } from "./TroublesButton";

interface Props {
  period: Period;
  published: RosterSummary;
  shown: RosterSummary;
}

/** Says that the data or the rules have moved from under the roster that crew see. Otherwise draws nothing. */
export function PublishedBanner({ period, published, shown }: Props) {
  const { t } = useTranslation();
  const [params] = useSearchParams();
  // The calendar goes first: at an airline's size both take the server a while.
  const { text, retimed } = useAttention(period, published, !useCalendar(shown).isPending);
  if (!text) return null;

  const repair = new URLSearchParams(params);
  repair.set("repair", "1");
  const canAct = published.checked && period.state !== "solving";
  return (
    <Banner urgent icon={IconAlertTriangleFilled} title={t("versions.flagged")} text={text}>
      <TroublesButton published={published} retimed={retimed} />
      {canAct && (
        <Button size="compact-xs" variant="default" component={Link} to={`?${repair}`}>
          {t("versions.repair")}
        </Button>
      )}
      {canAct && period.draft && (
        <PublishButton
          period={period}
          draft={period.draft}
          size="compact-xs"
          variant="default"
          leftSection={null}
        >
          {t("versions.reviewDraft")}
        </PublishButton>
      )}
    </Banner>
  );
}
