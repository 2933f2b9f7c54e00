import { Button } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Period, RosterSummary } from "../api/types";
import { useShowVersion } from "./address";
import { Banner } from "./Banner";
import { currentOf } from "./queries";
import { type Task, TaskDialog } from "./TaskDialog";
import { titleOf } from "./title";

/** Over a superseded version or an alternative. */
export function ReadOnlyBanner({ period, version }: { period: Period; version: RosterSummary }) {
  const { t } = useTranslation();
  const [task, setTask] = useState<Task | null>(null);
  const show = useShowVersion(period);
  return (
    <Banner icon={IconLock} title={titleOf(version, t)} text={t("versions.readOnly")}>
      {currentOf(period) && (
        <Button size="compact-xs" variant="default" onClick={() => setTask({ kind: "compare", version })}>
          {t("versions.compare")}
        </Button>
      )}
      <Button
        size="compact-xs"
        variant="default"
        disabled={period.state === "solving"}
        onClick={() => setTask({ kind: "restore", version })}
      >
        {t("versions.restore")}
      </Button>
      <Button size="compact-xs" onClick={() => show()}>
        {t("versions.back")}
      </Button>
      <TaskDialog period={period} task={task} onClose={() => setTask(null)} />
    </Banner>
  );
}
