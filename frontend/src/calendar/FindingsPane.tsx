import { Drawer } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

import classes from "./RosterCalendar.module.css";

interface Props {
  roomy: boolean;
  opened: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Holds the findings beside the grid where there is room, and else in a drawer over it. */
export function FindingsPane({ roomy, opened, onClose, children }: Props) {
  const { t } = useTranslation();
  if (roomy) {
    return (
      opened && (
        <aside className={classes.panel} aria-label={t("findings.title")}>
          {children}
        </aside>
      )
    );
  }
  return (
    <Drawer
      opened={opened}
      onClose={onClose}
      position="bottom"
      size="75%"
      title={t("findings.title")}
      returnFocus={false}
      closeButtonProps={{ "aria-label": t("app.close") }}
      styles={{ body: { padding: 0 } }}
    >
      {children}
    </Drawer>
  );
}
