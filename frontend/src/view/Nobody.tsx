import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";

import classes from "./Toolbar.module.css";
import type { Shown } from "./useShown";
import { EVERYONE, FACETS } from "./view";

/** Why the grid has no rows. */
export function Nobody({ shown: { sheet, view, change } }: { shown: Shown }) {
  const { t } = useTranslation();
  const filtered = view.violations || FACETS.some((facet) => view[facet]);
  const why = filtered ? t("view.noMatch") : t("calendar.noMatch", { search: view.search });
  return (
    <div className={classes.nobody}>
      <p role="status">{sheet.rows.length > 0 ? why : t("calendar.noPeople")}</p>
      {sheet.rows.length > 0 && (
        <Button size="xs" variant="default" onClick={() => change(EVERYONE)}>
          {t("view.everyone")}
        </Button>
      )}
    </div>
  );
}
