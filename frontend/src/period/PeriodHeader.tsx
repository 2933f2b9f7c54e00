import { ActionIcon, SegmentedControl, Text, Title, Tooltip } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconArrowLeft, IconDots, IconDownload } from "@tabler/icons-react";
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
import { useShowVersion } from "../versions/address";
import { isInUse } from "../versions/queries";
import { VersionsButton } from "../versions/VersionsButton";
import classes from "./PeriodPage.module.css";
import { StateBadge } from "./StateBadge";

interface Props {
  period: Period;
  roster: RosterSummary | null;
}

export function PeriodHeader({ period, roster }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const show = useShowVersion(period);
  const [toolsShown, tools] = useDisclosure();
  const readOnly = roster !== null && !isInUse(roster);
  const canAct = period.state !== "solving" && !readOnly;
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
      {roster && !readOnly && period.draft && period.published ? (
        <SegmentedControl
          size="xs"
          aria-label={t("period.version")}
          value={roster.state}
          onChange={(state) => show(state === "published" ? period.published : null)}
          data={[
            { value: "draft", label: t("period.state.draft") },
            {
              value: "published",
              label: t("period.publishedVersion", { version: period.published.version }),
            },
          ]}
        />
      ) : (
        <StateBadge state={readOnly ? roster.state : period.state} />
      )}
      <div className={classes.tools} data-shown={toolsShown || !canAct || undefined}>
        <VersionsButton period={period} shown={roster} />
        <SetupLink period={period} />
        {roster && !readOnly && <SquadSheetLink roster={roster} />}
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
      </div>
      {canAct && (
        <div className={classes.actions}>
          <ActionIcon
            className={classes.more}
            variant="default"
            size={30}
            aria-label={t("versions.more")}
            aria-expanded={toolsShown}
            onClick={tools.toggle}
          >
            <IconDots size={16} />
          </ActionIcon>
          {roster ? <WarningsAfterCalendar roster={roster} /> : <Warnings period={period.id} />}
          {roster && <RepairButton period={period} />}
          <SolveButton period={period} onStarted={() => show()} />
          {roster?.state === "draft" && <PublishButton period={period} draft={roster} />}
        </div>
      )}
    </div>
  );
}
