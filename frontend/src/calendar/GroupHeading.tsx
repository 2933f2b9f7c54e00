import { useTranslation } from "react-i18next";

import type { Group } from "../view/listing";
import { HEADING_HEIGHT } from "./geometry";
import classes from "./Grid.module.css";

export function GroupHeading({ group, line, top }: { group: Group; line: number; top: number }) {
  const { t } = useTranslation();
  return (
    <div className={classes.heading} style={{ top, height: HEADING_HEIGHT }} role="row" aria-rowindex={line}>
      <div role="rowheader">
        <b>{group.name || t(`view.without.${group.facet}`)}</b>{" "}
        <span>{t("measure.people", { count: group.count })}</span>
      </div>
    </div>
  );
}
