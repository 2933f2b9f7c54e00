import { NativeSelect } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Calendar, Person, Shares } from "../api/types";
import { useFormats } from "../i18n/format";
import { hoursAndMinutes, signedHours } from "../time/clock";
import { Loaded } from "../ui/Loaded";
import { LongList } from "../ui/LongList";
import { dotted, nameOf } from "../ui/text";
import classes from "./Fairness.module.css";

/** Who has how much of each measure that the plan shares out, those furthest ahead first. */
export function Fairness({ calendar: { roster, stamp, people } }: { calendar: Calendar }) {
  const query = useQuery({
    queryKey: ["fairness", roster.id, stamp],
    queryFn: () => body(api.GET("/api/rosters/{id}/fairness/", { params: { path: { id: roster.id } } })),
    placeholderData: keepPreviousData,
  });
  return <Loaded query={query}>{(fairness) => <ShareTable fairness={fairness} people={people} />}</Loaded>;
}

function ShareTable({ fairness, people }: { fairness: Shares[]; people: Person[] }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const [chosen, setChosen] = useState(0);
  const shares = fairness[chosen] ?? fairness[0]!;
  const rows = people
    .flatMap((person) => {
      const share = shares.people[person.id];
      return share ? { person, ...share } : [];
    })
    .toSorted((a, b) => b.balance - a.balance);
  const [plain, signed] =
    shares.unit === "hours" ? [hoursAndMinutes, signedHours] : [formats.tenths, formats.signed];
  const repeated = (title: string) => fairness.filter((each) => each.title === title).length > 1;

  return (
    <div className={classes.fairness}>
      <NativeSelect
        size="xs"
        aria-label={t("fairness.measure")}
        value={chosen}
        onChange={(event) => setChosen(Number(event.target.value))}
        data={fairness.map(({ title, name }, index) => ({
          value: String(index),
          label: dotted(title, repeated(title) && name),
        }))}
      />
      <p>{t(shares.carries ? "fairness.carried" : "fairness.alone")}</p>
      {shares.by_contract && <p>{t("fairness.byContract")}</p>}
      {shares.paid_leave && <p>{t("fairness.paidLeave")}</p>}
      <div role="table" aria-label={shares.title}>
        <div role="row" className={classes.head}>
          <span role="columnheader">{t("fairness.person")}</span>
          <span role="columnheader">{t("fairness.amount")}</span>
          <span role="columnheader">{t("fairness.due")}</span>
          <span role="columnheader">{t("fairness.balance")}</span>
        </div>
        <LongList items={rows}>
          {({ person, amount, due, balance, earlier }) => (
            <div key={person.id} role="row">
              <span role="rowheader">
                {nameOf(person)}{" "}
                {person.contract_share !== 1 && <small>{formats.percent(person.contract_share)}</small>}
              </span>
              <span
                role="cell"
                title={shares.carries ? t("fairness.earlier", { value: plain(earlier) }) : undefined}
              >
                {plain(amount)}
              </span>
              <span role="cell">{plain(due)}</span>
              <b role="cell">{signed(balance)}</b>
            </div>
          )}
        </LongList>
      </div>
    </div>
  );
}
