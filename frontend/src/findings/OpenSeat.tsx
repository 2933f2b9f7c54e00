import { Anchor, Loader } from "@mantine/core";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Cover, RosterSummary } from "../api/types";
import type { Sheet } from "../calendar/sheet";
import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { ErrorAlert } from "../ui/ErrorAlert";
import { nameOf, roleText } from "../ui/text";
import classes from "./Findings.module.css";

const NAMES_SHOWN = 6;

interface Props {
  roster: RosterSummary;
  sheet: Sheet;
  seat: Cover;
}

export function OpenSeat({ onOpen, ...props }: Props & { onOpen: (seat: Cover) => void }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const [opened, setOpened] = useState(false);
  const { sheet, seat } = props;
  const Chevron = opened ? IconChevronDown : IconChevronRight;
  return (
    <div className={classes.seat}>
      <button
        type="button"
        aria-expanded={opened}
        onClick={() => {
          setOpened(!opened);
          onOpen(seat);
        }}
      >
        <Chevron size={14} />
        <time dateTime={seat.date}>{formats.day(seat.date)}</time>
        <Chip tint={sheet.palette.get(seat.shift)}>{seat.shift}</Chip>
        <span className={classes.role}>{roleText(seat.role)}</span>
        <b>{t("findings.open", { count: seat.open })}</b>
      </button>
      {opened && <Reasons {...props} />}
    </div>
  );
}

function Reasons({ roster: { id, revision }, sheet, seat: { date, shift, role } }: Props) {
  const { t } = useTranslation();
  const { data: reasons, error } = useQuery({
    queryKey: ["reasons", id, revision, date, shift, role],
    queryFn: () =>
      body(api.GET("/api/rosters/{id}/reasons/", { params: { path: { id }, query: { date, shift, role } } })),
  });
  if (error) return <ErrorAlert error={error} />;
  if (!reasons) return <Loader size="xs" ml={30} mb={8} role="status" aria-label={t("app.loading")} />;

  const names = new Map(sheet.rows.map(({ person }) => [person.id, nameOf(person)]));
  return (
    <ul className={classes.reasons}>
      {reasons.map(({ message, people, place }, key) => (
        <li key={key}>
          {place !== "seat" && place !== reasons[key - 1]?.place && <b>{t(`findings.as.${place}`)}</b>}
          {message}
          <Names names={people.map((person) => names.get(person) ?? person)} />
        </li>
      ))}
      {reasons.length === 0 && <li>{t("calendar.noPeople")}</li>}
    </ul>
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
