import { CloseButton, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import classes from "./Toolbar.module.css";
import type { Shown } from "./useShown";

/** People and flights each keep their own search. */
export function Search({ shown: { view, change }, roomy }: { shown: Shown; roomy: boolean }) {
  const { t } = useTranslation();
  const key = view.by === "flights" ? "flight" : "search";
  const label = t(view.by === "flights" ? "flights.search" : "calendar.search");
  return (
    <TextInput
      className={classes.search}
      size="xs"
      aria-label={label}
      placeholder={roomy ? label : t("calendar.searchBriefly")}
      value={view[key]}
      onChange={(event) => change({ [key]: event.target.value })}
      leftSection={<IconSearch size={14} />}
      rightSection={
        view[key] && (
          <CloseButton
            size="sm"
            aria-label={t("calendar.clearSearch")}
            onClick={() => change({ [key]: "" })}
          />
        )
      }
    />
  );
}
