import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";

import { ApiError } from "../api/client";
import { queryClient } from "../api/queryClient";
import type { Calendar, Period } from "../api/types";
import { useFormats } from "../i18n/format";
import { refreshPeriod, useLoadedPeriod } from "../period/queries";
import { useMe } from "../session/session";
import { todayIn } from "../time/days";
import { messageOf } from "../ui/ErrorAlert";
import { useShowVersion } from "../versions/address";
import { type Editor, EditorContext, type Lock, type Message } from "./editor";
import { Messages } from "./Messages";
import { type Anew, type Order, Outbox, type Sent } from "./outbox";
import { nameIn } from "./pieces";
import { latestChangesQuery } from "./queries";
import { changeSentence, editSentence, type Voice } from "./sentences";

function lockOf(period: Period, { roster }: Calendar): Lock | null {
  if (period.state === "solving") return "solving";
  if (roster.id === (period.draft ?? period.published)?.id) return null;
  return roster.id === period.published?.id ? "hasDraft" : "notCurrent";
}

function changesThePast({ order, after }: Sent): boolean {
  if (typeof order === "string") return false;
  const today = todayIn(after.timezone);
  return [...(order.remove ?? []), ...(order.add ?? [])].some(({ date }) => date < today);
}

/** Lets what it holds change the calendar, and tells the scheduler what they and others have done. */
export function EditorProvider({ calendar, children }: { calendar: Calendar; children: ReactNode }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { username } = useMe();
  const period = useLoadedPeriod(calendar.roster.period)!;
  const showVersion = useShowVersion(period);
  const [message, say] = useState<Message | null>(null);
  const [outbox] = useState(() => new Outbox());
  const { mutateAsync: send } = useMutation({
    mutationFn: (order: Parameters<Outbox["send"]>) => outbox.send(...order),
    gcTime: 0,
  });
  const voice = useMemo<Voice>(
    () => ({ t, formats, nameOf: (person) => nameIn(calendar, person) }),
    [t, formats, calendar],
  );

  // It is called once the server has answered, and the address may have changed by then.
  const showDraft = useRef(showVersion);
  useEffect(() => {
    showDraft.current = showVersion;
  });

  const editor = useMemo<Editor>(() => {
    const lock = lockOf(period, calendar);

    async function sentenceOf({ order, after }: Sent): Promise<string> {
      if (typeof order !== "string") return editSentence(order, voice);
      const log = await queryClient.fetchQuery(latestChangesQuery(after)).catch(() => null);
      const own = log?.changes.find(({ by }) => by === username);
      return own ? changeSentence(own, voice) : t(`editing.did.${order === "undo" ? "undone" : "redone"}`);
    }

    async function carryOut(order: Order | null, anew?: Anew): Promise<boolean> {
      if (lock || !order) {
        say(
          lock ? { text: t(`editing.locked.${lock}`), tone: "refused" } : { text: t("editing.said.nothing") },
        );
        return false;
      }
      try {
        const sent = await send([order, calendar, anew]);
        const opened = sent.after.roster.id !== sent.before.roster.id;
        if (opened) showDraft.current();
        const known = new Set(sent.before.violations.map(({ key }) => key));
        say({
          text: await sentenceOf(sent),
          tone: "done",
          hint: [opened && t("editing.draftOpened"), changesThePast(sent) && t("editing.pastChanged")]
            .filter(Boolean)
            .join(" "),
          violations: sent.after.violations.filter(({ key }) => !known.has(key)),
        });
        return true;
      } catch (error) {
        const overtaken = error instanceof ApiError && error.code === "stale_revision";
        if (overtaken) showDraft.current();
        say({ text: messageOf(error as Error, t), tone: "refused" });
        void refreshPeriod(period.id);
        return false;
      }
    }

    return {
      calendar,
      period,
      voice,
      lock,
      say,
      apply: carryOut,
      retrace: (way) => void carryOut(way),
      showDraft: () => showDraft.current(),
    };
  }, [calendar, period, voice, send, t, username]);

  const changes = useQuery(latestChangesQuery(calendar)).data?.changes;
  const told = useRef<number>(undefined);
  useEffect(() => {
    if (!changes) return;
    const since = told.current ?? Infinity;
    told.current = Math.max(told.current ?? 0, changes[0]?.id ?? 0);
    const [news, ...earlier] = changes.filter(({ id, by }) => id > since && by !== username);
    if (!news) return;
    const text = t("editing.news", {
      who: news.by ?? t("editing.history.commandLine"),
      what: changeSentence(news, voice),
    });
    const hint = earlier.length ? t("editing.moreNews", { count: earlier.length }) : undefined;
    // The news explains a refusal, and must not take its place.
    say((shown) => (shown?.tone === "refused" ? { ...shown, hint: text } : { text, hint, tone: "news" }));
  }, [changes, username, voice, t]);

  return (
    <EditorContext value={editor}>
      {children}
      <Messages message={message} onClose={() => say(null)} people={calendar.people} />
    </EditorContext>
  );
}
