import { Anchor } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import { useEditor } from "../editing/editor";
import type { Reason } from "../editing/types";
import classes from "./Findings.module.css";

const NAMES_SHOWN = 6;
// A flight has reasons for every base, and for every trip by which someone could take it.
const REASONS_SHOWN = 8;

interface Props {
  title: string;
  reasons: Reason[];
  /** While a name is being searched for, whether a person has it. */
  sought: ((person: string) => boolean) | null;
}

/** What stops people from taking a seat. */
export function ReasonList({ title, reasons, sought }: Props) {
  const { t } = useTranslation();
  const { voice } = useEditor();
  const [all, setAll] = useState(false);
  const found = sought
    ? reasons
        .map((each) => ({ ...each, people: each.people.filter(sought) }))
        .filter((each) => each.people.length)
    : reasons;
  if (found.length === 0) return null;
  const shown = all ? found : found.slice(0, REASONS_SHOWN);
  return (
    <div>
      <b>{title}</b>
      <ul className={classes.reasons} aria-label={title}>
        {shown.map(({ message, people }, key) => (
          <li key={key}>
            {message}
            {people.length > 0 && <Names names={people.map(voice.nameOf)} />}
          </li>
        ))}
        {shown.length < found.length && (
          <li>
            <Anchor component="button" inherit onClick={() => setAll(true)}>
              {t("app.showMore", { count: found.length - shown.length })}
            </Anchor>
          </li>
        )}
      </ul>
    </div>
  );
}

function Names({ names }: { names: string[] }) {
  const { t } = useTranslation();
  const [all, setAll] = useState(false);
  const shown = all ? names : names.slice(0, NAMES_SHOWN);
  return (
    <small>
      {shown.join(", ")}{" "}
      {shown.length < names.length && (
        <Anchor component="button" inherit onClick={() => setAll(true)}>
          {t("findings.moreNames", { count: names.length - shown.length })}
        </Anchor>
      )}
    </small>
  );
}
