import { type Icon, IconAlertTriangleFilled, IconCheck, IconUserQuestion } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import classes from "./Findings.module.css";

export function Counts({ openSeats, violations }: { openSeats: number; violations: number }) {
  const { t } = useTranslation();
  return (
    <span className={classes.counts}>
      <Count
        count={openSeats}
        icon={IconUserQuestion}
        some={t("measure.openSeats", { count: openSeats })}
        none={t("measure.noOpenSeats")}
      />
      <Count
        count={violations}
        icon={IconAlertTriangleFilled}
        some={t("measure.violations", { count: violations })}
        none={t("measure.noViolations")}
      />
    </span>
  );
}

function Count({
  count,
  icon: Warning,
  some,
  none,
}: {
  count: number;
  icon: Icon;
  some: string;
  none: string;
}) {
  return (
    <span className={classes.count} data-some={count > 0 || undefined}>
      {count ? <Warning size={14} /> : <IconCheck size={14} />}
      {count ? some : none}
    </span>
  );
}
