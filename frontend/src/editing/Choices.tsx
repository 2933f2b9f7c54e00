import { Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { KeyboardEvent, ReactNode } from "react";
import { useTranslation } from "react-i18next";

import { ErrorAlert } from "../ui/ErrorAlert";
import classes from "./Editing.module.css";
import { useEditor } from "./editor";
import { MOST_TRIALS, trialsQuery } from "./queries";
import type { Edit } from "./types";
import { Verdict } from "./Verdict";

// A choice for a wide selection is itself many duties, and all are judged in one request.
const MOST_ROWS_JUDGED = 1000;

export interface Choice {
  key: string;
  label: ReactNode;
  edit: Edit;
}

/** Lets the arrow keys walk a search box and the buttons below it. */
export function stepThrough(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>("input[type=search], li > button")];
  const at = stops.indexOf(event.target as HTMLElement);
  if (!step || at < 0) return;
  event.preventDefault();
  stops[at + step]?.focus();
}

interface Props {
  choices: Choice[];
  most?: number;
  onChoose: (edit: Edit) => void;
}

/** Edits to pick one from, each with the checker's verdict. */
export function Choices({ choices, most = MOST_TRIALS, onChoose }: Props) {
  const { t } = useTranslation();
  const { calendar } = useEditor();
  const shown = choices.slice(0, most);
  const edits = shown.map(({ edit }) => edit);
  const size = edits.reduce((rows, { add = [] }) => rows + add.length, 0);
  const trials = useQuery(trialsQuery(calendar, size <= MOST_ROWS_JUDGED ? edits : []));
  return (
    <>
      <ErrorAlert error={trials.error} />
      <ul className={classes.choices}>
        {shown.map(({ key, label, edit }, index) => (
          <li key={key}>
            <button type="button" onClick={() => onChoose(edit)}>
              <span className={classes.choice}>{label}</span>
              <span className={classes.judged}>
                {trials.data?.[index] && <Verdict outcome={trials.data[index]} />}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {shown.length !== choices.length || shown.length === 0 ? (
        <Text size="xs" c="dimmed" py={6}>
          {shown.length
            ? t("editing.narrow", { count: choices.length - shown.length })
            : t("editing.noChoice")}
        </Text>
      ) : null}
    </>
  );
}
