import { Button } from "@mantine/core";
import { IconUsersGroup } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";

import type { RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";

/** Drawn only for a period that is worked in squads. */
export function SquadSheetLink({ roster }: { roster: RosterSummary }) {
  const { t } = useTranslation();
  if (!useCalendar(roster).data?.cover.some((seat) => seat.squad > 0)) return null;
  return (
    <Button
      component={Link}
      to={`/periods/${roster.period}/squads${roster.state === "published" ? "?version=published" : ""}`}
      size="xs"
      variant="default"
      leftSection={<IconUsersGroup size={14} />}
    >
      {t("squads.sheet")}
    </Button>
  );
}
