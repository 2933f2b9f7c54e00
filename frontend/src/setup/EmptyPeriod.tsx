import { useTranslation } from "react-i18next";

import type { Period } from "../api/types";
import { Checklist } from "./Checklist";
import { Part } from "./Part";
import classes from "./Setup.module.css";

export function EmptyPeriod({ period }: { period: Period }) {
  const { t } = useTranslation();
  return (
    <div className={classes.empty}>
      <Part title={t("period.empty")} hint={t("setup.checklist.hint")}>
        <Checklist period={period} />
      </Part>
    </div>
  );
}
