import { Button, Checkbox, Chip, Group, Input, Stack, Text, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Calendar, Period, RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { todayIn } from "../time/days";
import { ErrorAlert } from "../ui/ErrorAlert";
import { Loaded } from "../ui/Loaded";
import { AddedFields } from "./AddedFields";
import { DemandFields } from "./DemandFields";
import type { FieldsProps } from "./fields";
import { CancelledFields, DelayedFields } from "./FlightFields";
import { useReport } from "./queries";
import classes from "./Repair.module.css";
import { SickFields } from "./SickFields";
import type { Disruption } from "./types";

const FIELDS = {
  sick: SickFields,
  delayed: DelayedFields,
  cancelled: CancelledFields,
  added: AddedFields,
  demand: DemandFields,
  flagged: FlaggedFields,
};
type Kind = keyof typeof FIELDS;
const OF_FLIGHTS: Kind[] = ["delayed", "cancelled", "added"];

interface Props {
  period: Period;
  roster: RosterSummary;
  flagged: boolean;
  onStarted: () => void;
  onCancel: () => void;
}

export function ReportForm(props: Props) {
  return (
    <Loaded query={useCalendar(props.roster)}>{(calendar) => <Form {...props} calendar={calendar} />}</Loaded>
  );
}

function Form({ period, calendar, flagged, onStarted, onCancel }: Props & { calendar: Calendar }) {
  const { t } = useTranslation();
  const [chosen, setKind] = useState<Kind>();
  const kind = chosen ?? (flagged ? "flagged" : "sick");
  const [since, setSince] = useInputState("");
  const [fillOpen, setFillOpen] = useInputState(false);
  const report = useReport(period, onStarted);
  const kinds = (Object.keys(FIELDS) as Kind[]).filter(
    (each) => calendar.flights.length > 0 || !OF_FLIGHTS.includes(each),
  );
  const today = todayIn(period.timezone);
  const Fields = FIELDS[kind];

  const rest = (disruption: Disruption | null) => (
    <>
      <div className={classes.options}>
        <TextInput
          type="datetime-local"
          label={t("repair.since")}
          description={t("repair.sinceHint", { zone: period.timezone })}
          value={since}
          onChange={setSince}
        />
        {calendar.roster.open_seats > 0 && (
          <Checkbox
            label={t("repair.fillOpen", { count: calendar.roster.open_seats })}
            checked={fillOpen}
            onChange={setFillOpen}
          />
        )}
      </div>
      <ErrorAlert error={report.error} />
      <Group justify="end" gap="xs">
        <Button variant="default" onClick={onCancel}>
          {t("app.cancel")}
        </Button>
        <Button
          type="submit"
          disabled={!disruption}
          loading={report.isPending}
          onClick={(event) => {
            if (!disruption || !event.currentTarget.form?.reportValidity()) return;
            report.mutate({ ...disruption, since: since || undefined, fill_open: fillOpen });
          }}
        >
          {t(kind === "flagged" ? "repair.find" : "repair.report")}
        </Button>
      </Group>
    </>
  );

  return (
    <Stack component="form" gap="sm" onSubmit={(event) => event.preventDefault()}>
      <Input.Wrapper label={t("repair.what")} labelElement="div">
        <Chip.Group
          value={kind}
          onChange={(value) => {
            setKind(value);
            report.reset();
          }}
        >
          <Group gap={6} mt={4} role="radiogroup" aria-label={t("repair.what")}>
            {kinds.map((each) => (
              <Chip key={each} value={each} name="disruption" radius="sm">
                {t(`repair.kinds.${each}`)}
              </Chip>
            ))}
          </Group>
        </Chip.Group>
      </Input.Wrapper>
      <Fields
        period={period}
        calendar={calendar}
        autoFocus={!chosen}
        day={today < period.start ? period.start : today > period.end ? period.end : today}
      >
        {rest}
      </Fields>
    </Stack>
  );
}

function FlaggedFields({ calendar, children }: FieldsProps) {
  const { t } = useTranslation();
  const count = calendar.violations.filter(({ waiver }) => !waiver).length;
  return (
    <>
      <Text size="sm">{count ? t("repair.flagged", { count }) : t("repair.noneFlagged")}</Text>
      {children({})}
    </>
  );
}
