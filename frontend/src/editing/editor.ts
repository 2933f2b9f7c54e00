import { createContext, use } from "react";

import type { Calendar, Period, Violation } from "../api/types";
import type { Anew } from "./outbox";
import type { Voice } from "./sentences";
import type { Edit } from "./types";

export interface Message {
  text: string;
  tone?: "done" | "refused" | "news";
  hint?: string;
  /** Those that the change brought about. */
  violations?: Violation[];
  /** It tells of something under way, which closing it ends. */
  onCancel?: () => void;
}

export type Lock = "solving" | "hasDraft" | "notCurrent";

export interface Editor {
  calendar: Calendar;
  period: Period;
  voice: Voice;
  /** Why the calendar cannot be edited, if it cannot. */
  lock: Lock | null;
  /** Says how it went, and resolves to whether it was made. Null stands for an edit that changes nothing. */
  apply: (edit: Edit | null, anew?: Anew) => Promise<boolean>;
  retrace: (way: "undo" | "redo") => void;
  say: (message: Message | null) => void;
  showDraft: () => void;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error("useEditor is only for what lies inside EditorProvider");
  return editor;
}
