import { Badge, Button, Text, Title } from "@mantine/core";
import { IconAlertTriangle, IconInfoCircle } from "@tabler/icons-react";
import { type ReactNode, useId } from "react";
import { useTranslation } from "react-i18next";

import { useFormats } from "../i18n/format";
import { briefHours, timesOf } from "../time/clock";
import { LongList } from "../ui/LongList";
import { dotted, roleText } from "../ui/text";
import classes from "./Repair.module.css";
import type { ChangedDuty, Proposal } from "./types";

interface Props {
  proposal: Proposal;
  place: number;
  currency: string;
  isApplying: boolean;
  onApply?: () => void;
}

export function ProposalCard({ proposal, place, currency, isApplying, onApply }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const heading = useId();
  const { people, cost_change: cost, open_seats: open, objectives } = proposal;
  const called = people.filter((person) => person.called).length;
  const money = `${cost < 0 ? "−" : "+"}${formats.money(Math.abs(cost))} ${currency}`.trim();
  const moved = objectives.flatMap(({ kind, title, unit, before, after }) => {
    if (before === null || before === after || kind === "open_seats" || kind === "cost") return [];
    const spelt = (value: number) =>
      unit === "hours" ? t("measure.hours", { value: briefHours(value) }) : formats.number(value);
    return `${title} ${spelt(before)} → ${spelt(after)}`;
  });

  return (
    <section className={classes.card} aria-labelledby={heading}>
      <div className={classes.head}>
        <div>
          <Title id={heading} order={3} size="h6">
            {t("repair.option", { number: place + 1 })}
          </Title>
          <Text size="sm">
            {dotted(
              t("repair.disturbed", { count: people.length - called }),
              called > 0 && t("repair.calledCount", { count: called }),
              cost ? t("repair.cost", { value: money }) : t("repair.sameCost"),
              open > 0 && t("measure.openSeats", { count: open }),
            )}
          </Text>
        </div>
        {onApply && (people.length > 0 || proposal.postponed.length > 0) && (
          <Button
            size="xs"
            variant={place ? "default" : "filled"}
            loading={isApplying}
            aria-describedby={heading}
            onClick={onApply}
          >
            {t("repair.apply")}
          </Button>
        )}
      </div>
      <LongList items={people}>
        {(person) => (
          <div key={person.id} className={classes.person}>
            <div>
              <b>{person.name}</b>
              {person.called && (
                <Badge size="sm" variant="light" tt="none" display="flex">
                  {t("repair.called")}
                </Badge>
              )}
            </div>
            <Duties label={t("repair.removed")} duties={person.removed} sign="−" />
            <Duties label={t("repair.added")} duties={person.added} sign="+" />
          </div>
        )}
      </LongList>
      <Remarks proposal={proposal} />
      {moved.length > 0 && <div className={classes.figures}>{dotted(...moved)}</div>}
    </section>
  );
}

function Duties({ label, duties, sign }: { label: string; duties: ChangedDuty[]; sign: "+" | "−" }) {
  const { t } = useTranslation();
  const formats = useFormats();
  return (
    <div className={classes.duties} data-sign={sign} data-empty={duties.length === 0 || undefined}>
      <small>{label}</small>
      {duties.length === 0 && <span className={classes.none}>{t("repair.nothing")}</span>}
      {duties.map((duty, key) => (
        <div key={key}>
          <i aria-hidden>{sign}</i>
          <span>
            {formats.day(duty.date)} <b>{duty.activity}</b>{" "}
            <span className={classes.facts}>
              {dotted(
                duty.origin && `${duty.origin}–${duty.destination}`,
                timesOf(duty),
                roleText(duty.role),
                duty.squad && t("repair.squad", { squad: duty.squad }),
                (duty.kind === "deadhead" || duty.kind === "standby") && t(`repair.${duty.kind}`),
                duty.pinned && t("repair.pinned"),
              )}
            </span>
          </span>
        </div>
      ))}
    </div>
  );
}

function Remarks({ proposal: { vacancies, unmended, postponed, standby_used } }: { proposal: Proposal }) {
  const { t } = useTranslation();
  const formats = useFormats();
  return (
    <>
      <LongList items={vacancies}>
        {({ date, shift, origin, role, count, reasons }, key) => (
          <Remark key={key} warns>
            <b>
              {dotted(t("measure.openSeats", { count }), formats.day(date), shift, origin, roleText(role))}
            </b>
            <div>{dotted(...reasons)}</div>
          </Remark>
        )}
      </LongList>
      <LongList items={unmended}>
        {({ name, date, title, message }, key) => (
          <Remark key={key} warns>
            <b>{dotted(t("repair.unmended"), name, formats.day(date), title)}</b>
            <div>{message}</div>
          </Remark>
        )}
      </LongList>
      {postponed.map(({ name, until }, key) => (
        <Remark key={key}>{t("repair.postponed", { name, day: formats.day(until) })}</Remark>
      ))}
      {standby_used > 0 && <Remark>{t("repair.standbyUsed", { count: standby_used })}</Remark>}
    </>
  );
}

function Remark({ warns, children }: { warns?: boolean; children: ReactNode }) {
  const Icon = warns ? IconAlertTriangle : IconInfoCircle;
  return (
    <div className={classes.remark} data-warns={warns}>
      <Icon size={16} aria-hidden />
      <div>{children}</div>
    </div>
  );
}
