import { Kbd, Modal, Text } from "@mantine/core";
import { Fragment } from "react";
import { useTranslation } from "react-i18next";

import classes from "./Editing.module.css";
import { keyLabel, KEYS } from "./keys";

const LISTED = {
  arrows: ["← ↑ ↓ →"],
  extend: ["shift+← ↑ ↓ →"],
  open: ["Enter"],
  menu: ["shift+F10"],
  ...KEYS,
  cancel: ["Esc"],
  help: ["?"],
};

export function KeySheet({ opened, onClose }: { opened: boolean; onClose: () => void }) {
  const { t } = useTranslation();
  return (
    <Modal
      opened={opened}
      onClose={onClose}
      size={560}
      title={t("editing.keys.title")}
      classNames={{ title: classes.title }}
      closeButtonProps={{ "aria-label": t("app.close") }}
    >
      <Text size="sm" mb="sm">
        {t("editing.keys.pointer")}
      </Text>
      <dl className={classes.keys}>
        {(Object.keys(LISTED) as (keyof typeof LISTED)[]).map((name) => (
          <Fragment key={name}>
            <dt>{t(`editing.keys.${name}`)}</dt>
            <dd>
              {LISTED[name].map((key) => (
                <Kbd key={key} size="xs">
                  {keyLabel(key)}
                </Kbd>
              ))}
            </dd>
          </Fragment>
        ))}
      </dl>
    </Modal>
  );
}
