import { Button, Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { Period } from "../api/types";
import { Counts } from "../findings/Counts";
import { useFormats } from "../i18n/format";
import { StateBadge } from "../period/StateBadge";
import { dotted } from "../ui/text";
import { currentOf, type Version } from "./queries";
import type { Task } from "./TaskDialog";
import { titleOf } from "./title";
import classes from "./Versions.module.css";

interface Props {
  period: Period;
  version: Version;
  shown: boolean;
  /** There is nothing to compare it with. */
  alone: boolean;
  onOpen: () => void;
  onTask: (kind: Task["kind"]) => void;
}

export function VersionRow({ period, version, shown, alone, onOpen, onTask }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { state, name, changed_at, changed_by } = version;
  const solving = period.state === "solving";
  const task = (kind: Task["kind"], waits = false) => (
    <Button
      size="compact-xs"
      variant="subtle"
      color={kind === "discard" || kind === "delete" ? "var(--bad)" : undefined}
      disabled={waits}
      onClick={() => onTask(kind)}
    >
      {t(`versions.${kind}`)}
    </Button>
  );
  return (
    <li aria-label={titleOf(version, t)} aria-current={shown || undefined}>
      <Group gap="2px 8px">
        <Text size="sm" fw={600} className={classes.name}>
          {name || t("versions.numbered", { version: version.version })}
        </Text>
        <StateBadge state={state} />
        {shown && (
          <Text size="xs" c="var(--accent)" fw={600} ml="auto">
            {t("versions.shown")}
          </Text>
        )}
      </Group>
      <Text size="xs" c="dimmed">
        {dotted(t(`versions.when.${state}`, { at: formats.moment(changed_at, period.timezone) }), changed_by)}
      </Text>
      {version.checked && <Counts roster={version} />}
      <Group gap={2} ml={-8}>
        {!shown && (
          <Button size="compact-xs" variant="subtle" onClick={onOpen}>
            {t("versions.open")}
          </Button>
        )}
        {!alone && task("compare")}
        {state === "draft" && task("keep")}
        {version.id !== currentOf(period)?.id && task("restore", solving)}
        {state === "draft" && task("discard", solving)}
        {state === "alternative" && task("delete")}
      </Group>
    </li>
  );
}
