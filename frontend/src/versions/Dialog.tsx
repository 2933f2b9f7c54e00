import { Button, type ButtonProps, Group, Modal } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

import classes from "./Versions.module.css";

interface Props {
  opened: boolean;
  onClose: () => void;
  title: string;
  /** For a comparison, which on a phone takes the whole screen. */
  wide?: boolean;
  children: ReactNode;
}

export function Dialog({ wide = false, ...modal }: Props) {
  const { t } = useTranslation();
  const narrow = useMediaQuery("(width < 640px)", false, { getInitialValueInEffect: false });
  return (
    <Modal
      {...modal}
      size={wide ? 900 : 480}
      fullScreen={wide && narrow}
      transitionProps={{ duration: 0 }}
      closeButtonProps={{ "aria-label": t("app.close") }}
      styles={{ title: { fontWeight: 600, overflowWrap: "anywhere" } }}
    />
  );
}

interface ConfirmProps extends ButtonProps {
  onCancel: () => void;
  /** Why it did not, or cannot, go through. */
  notice: ReactNode;
}

/** A form's foot, which stays in sight under a long list. */
export function Confirm({ onCancel, notice, ...submit }: ConfirmProps) {
  const { t } = useTranslation();
  return (
    <div className={classes.confirm}>
      {notice}
      <Group justify="end" gap="xs">
        <Button variant="default" onClick={onCancel}>
          {t("app.cancel")}
        </Button>
        <Button type="submit" {...submit} />
      </Group>
    </div>
  );
}

export function Form({ onSubmit, children }: { onSubmit: () => void; children: ReactNode }) {
  return (
    <form
      className={classes.form}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
