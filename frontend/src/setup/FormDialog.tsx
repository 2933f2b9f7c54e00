import { Button, Group, Modal, Stack } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { useTranslation } from "react-i18next";

import { Faults } from "./Faults";

interface Props {
  title: string;
  action: string;
  /** A second action, after which the dialog stays open. */
  andStay?: string;
  size?: number;
  danger?: boolean;
  disabled?: boolean;
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** It is open while it is drawn. It closes once the server has accepted it, and else says why not. */
export function FormDialog(props: Props) {
  const { title, action, andStay, size = 440, danger, disabled, onSubmit, onClose, children } = props;
  const { t } = useTranslation();
  const narrow = useMediaQuery("(width < 640px)", false, { getInitialValueInEffect: false });
  const [opener] = useState(document.activeElement);
  useEffect(() => () => (opener instanceof HTMLElement ? opener.focus() : undefined), [opener]);
  const submit = useMutation({
    mutationFn: (stay: boolean) => onSubmit().then(() => stay || onClose()),
  });
  return (
    <Modal
      opened
      onClose={onClose}
      title={title}
      size={size}
      fullScreen={narrow && size > 440}
      returnFocus={false}
      closeOnClickOutside={false}
      closeButtonProps={{ "aria-label": t("app.close") }}
      styles={{ title: { fontWeight: 600 } }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!submit.isPending) submit.mutate(event.nativeEvent.submitter?.dataset.stay !== undefined);
        }}
      >
        <Stack gap="md">
          {children}
          <Faults error={submit.error} />
          {/* The main action comes first, so that Enter takes it. */}
          <Group gap="xs" style={{ flexDirection: "row-reverse" }}>
            <Button
              type="submit"
              color={danger ? "var(--bad)" : undefined}
              loading={submit.isPending}
              disabled={disabled}
            >
              {action}
            </Button>
            {andStay && (
              <Button type="submit" variant="default" data-stay>
                {andStay}
              </Button>
            )}
            <Button variant="default" onClick={onClose}>
              {t("app.cancel")}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
