import { CloseButton, Portal } from "@mantine/core";
import { IconAlertCircle, IconCheck, IconInfoCircle, IconUsers } from "@tabler/icons-react";
import { useEffect, useEffectEvent } from "react";
import { useTranslation } from "react-i18next";

import type { Person } from "../api/types";
import { ViolationText } from "../findings/ViolationText";
import type { Message } from "./editor";
import classes from "./Messages.module.css";

const ICONS = { done: IconCheck, refused: IconAlertCircle, news: IconUsers };
const BRIEF_MS = 6000;
const LONG_MS = 15_000;

interface Props {
  message: Message | null;
  people: Person[];
  onClose: () => void;
}

/** The latest result, in a live region. A refusal stays until it is closed or something else happens. */
export function Messages({ message, people, onClose }: Props) {
  const { t } = useTranslation();
  const expire = useEffectEvent(onClose);
  useEffect(() => {
    if (!message || message.tone === "refused" || message.onCancel) return;
    const isLong = message.hint || message.violations?.length || message.tone === "news";
    const timer = setTimeout(expire, isLong ? LONG_MS : BRIEF_MS);
    return () => clearTimeout(timer);
  }, [message]);

  const Icon = message?.tone ? ICONS[message.tone] : IconInfoCircle;
  const [violation, ...others] = message?.violations ?? [];
  return (
    <Portal>
      <div className={classes.place} role="log" aria-label={t("editing.messages")}>
        {message && (
          <div className={classes.message} data-tone={message.tone}>
            <Icon size={18} />
            <div>
              <p>{message.text}</p>
              {message.hint && <small>{message.hint}</small>}
              {violation && <ViolationText violation={violation} people={people} />}
              {others.length > 0 && <small>{t("editing.moreViolations", { count: others.length })}</small>}
            </div>
            <CloseButton
              size="sm"
              aria-label={t(message.onCancel ? "app.cancel" : "editing.dismiss")}
              onClick={message.onCancel ?? onClose}
            />
          </div>
        )}
      </div>
    </Portal>
  );
}
