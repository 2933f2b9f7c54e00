import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Cover } from "../api/types";
import { Choices } from "../editing/Choices";
import { useEditor } from "../editing/editor";
import { ReasonList } from "../findings/ReasonList";
import { ErrorAlert } from "../ui/ErrorAlert";
import { nameOf } from "../ui/text";
import { MEMBER_ROLE, shortSquad, squadsOf } from "./squads";

const MOST_SHOWN = 5;

interface Props {
  seat: Cover;
  sought: ((person: string) => boolean) | null;
}

/** Who could join the first of a seat's squads that is short of members, and why the others could join none. */
export function SquadPlaces({ seat, sought }: Props) {
  const { t } = useTranslation();
  const { calendar, voice, lock, apply } = useEditor();
  const { date, shift, role } = seat;
  const params = { path: { id: calendar.roster.id }, query: { date, shift, role } };
  const { data = [], error } = useQuery({
    queryKey: ["reasons", calendar.stamp, params],
    queryFn: () => body(api.GET("/api/rosters/{id}/reasons/", { params })),
    staleTime: Infinity,
  });
  const reasons = data.filter(({ place }) => place === "member");
  const free = new Set(reasons.flatMap(({ kind, people }) => (kind === "free" ? people : [])));
  const short = shortSquad(squadsOf(calendar.duties, calendar.people), seat);
  const joiners = calendar.people
    .filter(({ id }) => free.has(id) && (sought?.(id) ?? true))
    .sort((a, b) => a.hours - b.hours);
  const offering = short && !lock && joiners.length > 0;

  return (
    <>
      <ErrorAlert error={error} />
      {offering && (
        <div role="group" aria-label={t("editing.seat.join", { squad: short.name })}>
          <b>{t("editing.seat.join", { squad: short.name })}</b>
          <Choices
            most={MOST_SHOWN}
            onChoose={(edit) => void apply(edit)}
            choices={joiners.map((person) => ({
              key: person.id,
              label: (
                <>
                  {nameOf(person)}
                  <small>{t("editing.seat.skill", { value: voice.formats.number(person.skill) })}</small>
                </>
              ),
              edit: {
                add: [
                  {
                    person: person.id,
                    activity: shift,
                    date,
                    role: MEMBER_ROLE,
                    squad: short.name,
                    kind: "shift",
                    origin: "",
                  },
                ],
              },
            }))}
          />
        </div>
      )}
      <ReasonList
        title={t("findings.as.member")}
        reasons={offering ? reasons.filter(({ kind }) => kind !== "free") : reasons}
        sought={sought}
      />
    </>
  );
}
