import { Anchor, Loader } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Cover, RosterSummary } from "../api/types";
import type { Sheet } from "../calendar/sheet";
import { ErrorAlert } from "../ui/ErrorAlert";
import { nameOf } from "../ui/text";
import classes from "./Findings.module.css";

const NAMES_SHOWN = 6;
// A flight has reasons for every base, and for every trip by which someone could take it.
const FLIGHT_REASONS_SHOWN = 6;
// At an airline's size an answer takes seconds, and a list redraws a flight whenever it scrolls back in.
const FRESH_MS = 30_000;

export interface SeatProps {
  roster: RosterSummary;
  sheet: Sheet;
  seat: Cover;
}

/** Why a seat is open, asked of the server when it is drawn. */
export function Reasons({ roster: { id, revision }, sheet, seat: { date, shift, role, origin } }: SeatProps) {
  const { t } = useTranslation();
  const [all, setAll] = useState(false);
  const { data: reasons, error } = useQuery({
    queryKey: ["reasons", id, revision, date, shift, role, origin],
    staleTime: FRESH_MS,
    queryFn: () =>
      body(
        api.GET("/api/rosters/{id}/reasons/", {
          params: { path: { id }, query: { date, shift, role, origin } },
        }),
      ),
  });
  if (error) return <ErrorAlert error={error} />;
  if (!reasons) return <Loader size="xs" ml={30} mb={8} role="status" aria-label={t("app.loading")} />;

  const names = new Map(sheet.rows.map(({ person }) => [person.id, nameOf(person)]));
  const shown = all || !origin ? reasons : reasons.slice(0, FLIGHT_REASONS_SHOWN);
  return (
    <ul className={classes.reasons}>
      {shown.map(({ message, people, place }, key) => (
        <li key={key}>
          {place !== "seat" && place !== reasons[key - 1]?.place && <b>{t(`findings.as.${place}`)}</b>}
          {message}
          {people.length > 0 && <Names names={people.map((person) => names.get(person) ?? person)} />}
        </li>
      ))}
      {shown.length < reasons.length && (
        <li>
          <Anchor component="button" inherit onClick={() => setAll(true)}>
            {t("app.showMore", { count: reasons.length - shown.length })}
          </Anchor>
        </li>
      )}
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
