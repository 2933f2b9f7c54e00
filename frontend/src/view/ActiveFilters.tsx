import { Button } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import { filterNotes } from "./notes";
import classes from "./Toolbar.module.css";
import type { Shown } from "./useShown";

/** Filters stay in sight, so that nobody takes a part of the roster for the whole. */
export function ActiveFilters({ shown: { view, change, listing, sheet } }: { shown: Shown }) {
  const { t } = useTranslation();
  const filters = filterNotes(view, t);
  if (filters.length === 0) return null;
  return (
    <div className={classes.filters} role="group" aria-label={t("view.filters")}>
      {filters.map(({ label, lift }) => (
        <Button
          key={label}
          size="compact-xs"
          variant="light"
          fw={500}
          aria-label={t("view.lift", { filter: label })}
          rightSection={<IconX size={12} />}
          onClick={() => change(lift)}
        >
          {label}
        </Button>
      ))}
      <span role="status">{t("view.part", { shown: listing.rows.length, all: sheet.rows.length })}</span>
    </div>
  );
}
