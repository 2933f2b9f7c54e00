import { Paper, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { MyMonth } from "../api/types";
import { useFormats } from "../i18n/format";
import { placeOf } from "../squads/squads";
import { dateOf, timesOf, todayAt } from "../time/clock";
import { addDays, addMonths } from "../time/days";
import { flightsOf, routeOf } from "../trips/trips";
import { dotted } from "../ui/text";
import { nextDuty } from "./month";
import { useMyMonth } from "./queries";

export function NextDuty({ current }: { current: MyMonth }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const following = useMyMonth(addMonths(current.month, 1)).data;
  const now = Date.now();
  const described = ({ duties, trips, flights }: MyMonth) => [
    ...duties.map((duty) => ({
      ...duty,
      text: dotted(
        duty.kind === "standby" && t("duty.standby"),
        duty.name || duty.activity,
        ...placeOf(duty, t),
      ),
    })),
    ...trips
      .flatMap((trip) => trip.duties)
      .map((duty) => ({
        date: dateOf(duty.report),
        start: duty.report,
        end: duty.release,
        text: dotted(
          flightsOf([duty], flights)
            .map(({ number }) => number)
            .join(", "),
          routeOf([duty], flights),
          duty.legs.every(({ deadhead }) => deadhead) && t("trip.deadhead"),
          t("trip.local"),
        ),
      })),
  ];
  const duty = nextDuty([...described(current), ...(following ? described(following) : [])], now);
  if (!duty) return null;

  const today = todayAt(duty.start, now);
  const heading = t(Date.parse(duty.start) <= now ? "crew.onDuty" : "crew.nextDuty");
  return (
    <Paper component="section" aria-label={heading} px="md" py="sm" bg="brand.9" c="white">
      <Text size="xs" c="brand.1">
        {dotted(
          heading,
          duty.date === today && t("calendar.today"),
          duty.date === addDays(today, 1) && t("crew.tomorrow"),
        )}
      </Text>
      <Text size="xl" fw={600} lh={1.4}>
        {dotted(formats.day(duty.date), timesOf(duty))}
      </Text>
      <Text size="sm" c="brand.1">
        {duty.text}
      </Text>
    </Paper>
  );
}
