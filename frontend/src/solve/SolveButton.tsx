import { Button, Popover } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Period } from "../api/types";
import { SolveForm } from "./SolveForm";

export function SolveButton({ period, onStarted }: { period: Period; onStarted: () => void }) {
  const { t } = useTranslation();
  const [opened, popover] = useDisclosure();
  const first = period.state === "empty";

  return (
    <Popover
      opened={opened}
      onDismiss={popover.close}
      position="bottom-end"
      width={350}
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          size="xs"
          variant={first ? "filled" : "default"}
          leftSection={<IconPlayerPlay size={14} />}
          onClick={popover.toggle}
        >
          {t(first ? "solve.action" : "solve.again")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="md">
        <SolveForm
          period={period}
          onStarted={() => {
            popover.close();
            onStarted();
          }}
        />
      </Popover.Dropdown>
    </Popover>
  );
}
