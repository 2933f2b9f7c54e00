import { ActionIcon, SegmentedControl, Text, Title, Tooltip } from "@mantine/core";
import { IconArrowLeft, IconDownload } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";

import type { Period, RosterSummary } from "../api/types";
import { useFormats } from "../i18n/format";
import { PublishButton } from "../publish/PublishButton";
import { RepairButton } from "../repair/RepairButton";
import { SetupLink } from "../setup/SetupLink";
import { Warnings, WarningsAfterCalendar } from "../shortage/Warnings";
import { SolveButton } from "../solve/SolveButton";
import { SquadSheetLink } from "../squads/SquadSheetLink";
import classes from "./PeriodPage.module.css";
import { StateBadge } from "./StateBadge";

interface Props {
  period: Period;
  roster: RosterSummary | null;
  onVersion: (version: string) => void;
}

export function PeriodHeader({ period, roster, onVersion }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const solving = period.state === "solving";
  return (
    <div className={classes.header}>
      <div className={classes.subject}>
        <ActionIcon component={Link} to="/" variant="subtle" color="gray" ml={-4} aria-label={t("app.units")}>
          <IconArrowLeft size={18} />
        </ActionIcon>
        <div className={classes.names}>
          <Title size="h4" lineClamp={1}>
            {period.unit_name}
          </Title>
          <Text size="sm" c="dimmed">
            {formats.period(period.start, period.end)}
          </Text>
        </div>
      </div>
      {roster && period.draft && period.published ? (
        <SegmentedControl
          size="xs"
          aria-label={t("period.version")}
          value={roster.state}
          onChange={onVersion}
          data={[
            { value: "draft", label: t("period.state.draft") },
            {
              value: "published",
              label: t("period.publishedVersion", { version: period.published.version }),
            },
          ]}
        />
      ) : (
        <StateBadge state={period.state} />
      )}
      <div className={classes.actions}>
        <SetupLink period={period} />
        {roster && <SquadSheetLink roster={roster} />}
        {roster && (
          <Tooltip label={t("period.download")}>
            <ActionIcon
              component="a"
              href={`/api/rosters/${roster.id}/roster.csv`}
              download
              variant="default"
              size={30}
              aria-label={t("period.download")}
            >
              <IconDownload size={16} />
            </ActionIcon>
          </Tooltip>
        )}
        {!solving && (roster ? <WarningsAfterCalendar roster={roster} /> : <Warnings period={period.id} />)}
        {!solving && roster && <RepairButton period={period} />}
        {!solving && <SolveButton period={period} onStarted={() => onVersion("draft")} />}
        {!solving && roster?.state === "draft" && <PublishButton period={period} draft={roster} />}
      </div>
    </div>
  );
}
