import { ActionIcon, Button, Drawer, Stack, Text } from "@mantine/core";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Row, Sheet, TripBar } from "../calendar/sheet";
import { CostTable } from "../cost/CostTable";
import { useEditor } from "../editing/editor";
import { ViolationText } from "../findings/ViolationText";
import { useFormats } from "../i18n/format";
import { dateOf, hoursAndMinutes } from "../time/clock";
import { dotted, nameOf } from "../ui/text";
import { Itinerary } from "./Itinerary";
import classes from "./TripDrawer.module.css";
import { routeOf, totalsOf } from "./trips";

export interface OpenTrip {
  row: Row;
  bar: TripBar;
}

interface Props {
  sheet: Sheet;
  opened: OpenTrip | null;
  onChange: (opened: OpenTrip | null) => void;
  onLegs: (opened: OpenTrip) => void;
}

export function TripDrawer({ sheet, opened, onChange, onLegs }: Props) {
  const { t } = useTranslation();
  return (
    <Drawer
      opened={opened !== null}
      onClose={() => onChange(null)}
      position="right"
      size={480}
      title={opened && routeOf(opened.bar.trip.duties, sheet.flights)}
      classNames={{ title: classes.title, header: classes.header }}
      overlayProps={{ backgroundOpacity: 0.15 }}
      transitionProps={{ exitDuration: 0 }}
      closeButtonProps={{ "aria-label": t("app.close") }}
    >
      {opened && <Details sheet={sheet} opened={opened} onChange={onChange} onLegs={onLegs} />}
    </Drawer>
  );
}

function Details({ sheet, opened: { row, bar }, onChange, onLegs }: Props & { opened: OpenTrip }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { lock } = useEditor();
  const { person } = row;
  const { trip } = bar;
  const theirs = row.bars.filter((each) => "trip" in each);
  const step = (by: number) => {
    const other = theirs[theirs.indexOf(bar) + by];
    // Not `disabled`: a button that loses the focus would take the keyboard out of the drawer.
    return {
      variant: "default",
      size: 30,
      "aria-disabled": !other,
      "data-disabled": !other || undefined,
      onClick: () => other && onChange({ row, bar: other }),
    };
  };
  const totals = totalsOf(trip, sheet.flights);
  const priced = Object.values(trip.expenses).some(Boolean);

  return (
    <Stack gap="sm">
      <div className={classes.whose}>
        <div>
          <Text size="sm">{dotted(nameOf(person), person.rank, person.base)}</Text>
          <Text size="xs" c="dimmed">
            {dotted(
              formats.days(dateOf(trip.duties[0]!.report), dateOf(trip.duties.at(-1)!.release)),
              trip.pinned && t("duty.pinned"),
              (trip.history || bar.cutStart) && t("duty.history"),
              bar.cutEnd && t("trip.runsOn"),
            )}
          </Text>
        </div>
        <ActionIcon {...step(-1)} aria-label={t("trip.previous")}>
          <IconChevronLeft size={16} />
        </ActionIcon>
        <ActionIcon {...step(1)} aria-label={t("trip.following")}>
          <IconChevronRight size={16} />
        </ActionIcon>
      </div>
      <dl className={classes.totals}>
        {(Object.keys(totals) as (keyof typeof totals)[]).map((measure) => (
          <div key={measure}>
            <dt>{t(`totals.full.${measure}`)}</dt>
            <dd>{hoursAndMinutes(totals[measure])}</dd>
          </div>
        ))}
      </dl>
      {bar.violations.map((violation, key) => (
        <ViolationText key={key} violation={violation} />
      ))}
      <Itinerary
        key={trip.start}
        trip={trip}
        flights={sheet.flights}
        othersOn={(place) => sheet.flights[place]!.crew.filter(({ id }) => id !== person.id)}
        withUtc
      />
      {!lock && (
        <Button size="xs" variant="default" onClick={() => onLegs({ row, bar })}>
          {t("editing.do.legs")}
        </Button>
      )}
      {priced && (
        <div>
          <CostTable title={t("cost.ofTrip")} parts={trip.expenses} currency={sheet.currency} />
          <Text size="xs" c="dimmed" mt={4}>
            {t(trip.history ? "cost.ofTripCarried" : "cost.ofTripHint")}
          </Text>
        </div>
      )}
    </Stack>
  );
}
