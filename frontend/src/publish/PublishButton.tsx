import { Button, type ButtonProps } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconSend } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Period, RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { Loaded } from "../ui/Loaded";
import { Dialog } from "../versions/Dialog";
import { PublishForm } from "./PublishForm";

interface Props extends ButtonProps {
  period: Period;
  draft: RosterSummary;
}

export function PublishButton({ period, draft, children, ...look }: Props) {
  const { t } = useTranslation();
  const [opened, dialog] = useDisclosure();
  return (
    <>
      <Button size="xs" leftSection={<IconSend size={14} />} {...look} onClick={dialog.open}>
        {children ?? t("publish.action")}
      </Button>
      <Dialog
        opened={opened}
        onClose={dialog.close}
        title={t("publish.title")}
        wide={period.published !== null}
      >
        <Content period={period} draft={draft} onClose={dialog.close} />
      </Dialog>
    </>
  );
}

function Content(props: { period: Period; draft: RosterSummary; onClose: () => void }) {
  return (
    <Loaded query={useCalendar(props.draft)}>
      {(calendar) => <PublishForm {...props} calendar={calendar} />}
    </Loaded>
  );
}
