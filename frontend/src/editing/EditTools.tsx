import { ActionIcon, Button, Tooltip } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import {
  type Icon,
  IconArrowBackUp,
  IconArrowForwardUp,
  IconHistory,
  IconKeyboard,
  IconLock,
} from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Point } from "./CommandMenu";
import { useEditor } from "./editor";
import { HistoryDrawer } from "./HistoryDrawer";
import { isPressed, KEYS } from "./keys";
import { KeySheet } from "./KeySheet";
import { latestChangesQuery } from "./queries";

const TAKES_KEYS = "input:not([type=radio], [type=checkbox]), textarea, [role=dialog]";

/** Undo, redo, the history and the list of keys. Their keys work anywhere but in a field or a dialog. */
export function EditTools({ onMenu }: { onMenu?: (at: Point) => void }) {
  const { t } = useTranslation();
  const { calendar, lock, retrace, say, showDraft } = useEditor();
  const [opened, setOpened] = useState<"history" | "keys" | null>(null);
  const log = useQuery(latestChangesQuery(calendar));

  useWindowEvent("keydown", (event) => {
    if (event.target instanceof Element && event.target.closest(TAKES_KEYS)) return;
    const way = (["undo", "redo"] as const).find((each) => isPressed(KEYS[each], event));
    if (way) retrace(way);
    else if (event.key === "?") setOpened("keys");
    else return;
    event.preventDefault();
  });

  return (
    <>
      {lock ? (
        <Button
          size="xs"
          px={8}
          flex="none"
          variant="default"
          leftSection={<IconLock size={14} />}
          title={t(`editing.locked.${lock}`)}
          onClick={() => (lock === "hasDraft" ? showDraft() : say({ text: t(`editing.locked.${lock}`) }))}
        >
          {t(lock === "hasDraft" ? "editing.showDraft" : "editing.readOnly")}
        </Button>
      ) : (
        onMenu && (
          <Button
            size="xs"
            px={10}
            flex="none"
            variant="default"
            aria-haspopup="menu"
            onClick={({ currentTarget }) => {
              const { left, bottom } = currentTarget.getBoundingClientRect();
              onMenu({ x: left, y: bottom + 4 });
            }}
          >
            {t("editing.edit")}
          </Button>
        )
      )}
      <ActionIcon.Group>
        <Tool
          icon={IconArrowBackUp}
          label={t("editing.keys.undo")}
          idle={!!lock || log.data?.can_undo === false}
          onClick={() => retrace("undo")}
        />
        <Tool
          icon={IconArrowForwardUp}
          label={t("editing.keys.redo")}
          idle={!!lock || log.data?.can_redo === false}
          onClick={() => retrace("redo")}
        />
        <Tool icon={IconHistory} label={t("editing.history.title")} onClick={() => setOpened("history")} />
        <Tool icon={IconKeyboard} label={t("editing.keys.title")} onClick={() => setOpened("keys")} />
      </ActionIcon.Group>
      <HistoryDrawer opened={opened === "history"} onClose={() => setOpened(null)} />
      <KeySheet opened={opened === "keys"} onClose={() => setOpened(null)} />
    </>
  );
}

interface ToolProps {
  icon: Icon;
  label: string;
  idle?: boolean;
  onClick: () => void;
}

function Tool({ icon: Picture, label, idle = false, onClick }: ToolProps) {
  // Not `disabled`: the last undo would take the focus away with it.
  return (
    <Tooltip label={label}>
      <ActionIcon
        variant="default"
        size={30}
        aria-label={label}
        aria-disabled={idle}
        data-disabled={idle || undefined}
        onClick={idle ? undefined : onClick}
      >
        <Picture size={16} />
      </ActionIcon>
    </Tooltip>
  );
}
