import { Anchor, Button, Loader, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Cover } from "../api/types";
import { useEditor } from "../editing/editor";
import { useCandidates } from "../editing/queries";
import { what } from "../editing/sentences";
import type { Assignment, Candidates as Found } from "../editing/types";
import { SquadPlaces } from "../squads/SquadPlaces";
import { signedHours } from "../time/clock";
import { ErrorAlert } from "../ui/ErrorAlert";
import { dotted, folded } from "../ui/text";
import classes from "./Findings.module.css";
import { ReasonList } from "./ReasonList";

const FIRST_SHOWN = 5;
const PAGE = 25;

/** Who could take an open seat, the best first, and why nobody else can. Asked of the server when drawn. */
export function Candidates({ seat }: { seat: Cover }) {
  const { t } = useTranslation();
  const { calendar, voice } = useEditor();
  const [search, setSearch] = useState("");
  const [shown, setShown] = useState(FIRST_SHOWN);
  const { data, error, isPlaceholderData } = useCandidates(calendar, seat);
  if (error) return <ErrorAlert error={error} />;
  if (!data) return <Loader size="xs" ml={30} mb={8} role="status" aria-label={t("app.loading")} />;

  const wanted = folded(search).trim();
  const sought = wanted ? (id: string) => folded(`${voice.nameOf(id)}\n${id}`).includes(wanted) : null;
  const ranked = data.candidates
    .map((candidate, index) => ({ ...candidate, rank: index + 1 }))
    .filter(({ person }) => sought?.(person) ?? true);
  const title = t(seat.squad ? "editing.seat.leaders" : "editing.seat.candidates");
  return (
    <div className={classes.candidates} aria-busy={isPlaceholderData}>
      <TextInput
        type="search"
        size="xs"
        aria-label={t("editing.seat.search")}
        placeholder={t("editing.seat.search")}
        leftSection={<IconSearch size={14} />}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {seat.squad > 0 && <SquadPlaces seat={seat} sought={sought} />}
      {seat.missing > 0 && data.candidates.length === 0 && (
        <b>{t(seat.squad ? "editing.seat.noLeader" : "editing.seat.nobody")}</b>
      )}
      {seat.missing > 0 && ranked.length > 0 && (
        <div>
          <b>{title}</b>
          <ol aria-label={title}>
            {ranked.slice(0, shown).map((each) => (
              <Candidate key={each.person} {...each} objectives={data.objectives} stale={isPlaceholderData} />
            ))}
          </ol>
          {ranked.length > shown && (
            <Anchor component="button" inherit onClick={() => setShown(shown + PAGE)}>
              {t("app.showMore", { count: ranked.length - shown })}
            </Anchor>
          )}
        </div>
      )}
      <ReasonList
        title={t(seat.squad ? "editing.seat.whyNotLead" : "editing.seat.whyNot")}
        reasons={seat.missing > 0 ? data.reasons : []}
        sought={sought}
      />
      {sought && !calendar.people.some(({ id }) => sought(id)) && t("calendar.noMatch", { search })}
    </div>
  );
}

type CandidateProps = Found["candidates"][number] & {
  rank: number;
  objectives: Found["objectives"];
  /** Judged before the last change. */
  stale: boolean;
};

function Candidate({ person, rank, effects, objectives, stale, ...rows }: CandidateProps) {
  const { t } = useTranslation();
  const { voice, lock, apply } = useEditor();
  const [sending, setSending] = useState(false);
  const edit = { remove: rows.remove as Assignment[], add: rows.add as Assignment[] };
  const name = voice.nameOf(person);
  const changes = objectives.map(({ name: objective, title, unit }) => {
    const rise = effects[objective];
    if (!rise) return null;
    const amount =
      unit === "hours" ? t("measure.hours", { value: signedHours(rise) }) : voice.formats.signed(rise);
    return `${title} ${amount}`;
  });

  async function assign() {
    if (sending || stale) return;
    setSending(true);
    await apply(edit);
    setSending(false);
  }

  return (
    <li>
      <span>{rank}</span>
      <span>
        {name}
        {edit.add[0]?.origin && <small>{what(edit.add, voice)}</small>}
        <small>{dotted(...changes)}</small>
      </span>
      {!lock && (
        <Button
          size="compact-xs"
          variant="default"
          aria-label={t("editing.seat.assignTo", { name })}
          aria-disabled={sending || stale}
          data-disabled={sending || stale || undefined}
          onClick={() => void assign()}
        >
          {t("editing.seat.assign")}
        </Button>
      )}
    </li>
  );
}
