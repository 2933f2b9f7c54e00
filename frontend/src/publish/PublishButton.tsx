import { Button, Modal } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconSend } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Period, RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { Loaded } from "../ui/Loaded";
import { PublishForm } from "./PublishForm";

export function PublishButton({ period, draft }: { period: Period; draft: RosterSummary }) {
  const { t } = useTranslation();
  const [opened, modal] = useDisclosure();
  const query = useCalendar(draft);
  return (
    <>
      <Button size="xs" leftSection={<IconSend size={14} />} onClick={modal.open}>
        {t("publish.action")}
      </Button>
      <Modal
        opened={opened}
        onClose={modal.close}
        title={t("publish.title")}
        closeButtonProps={{ "aria-label": t("app.close") }}
        styles={{ title: { fontWeight: 600 } }}
        size={480}
      >
        <Loaded query={query}>
          {(calendar) => <PublishForm period={period} calendar={calendar} onCancel={modal.close} />}
        </Loaded>
      </Modal>
    </>
  );
}
