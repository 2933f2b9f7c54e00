import { Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { Flight, Trip } from "../api/types";
import { useFormats } from "../i18n/format";
import { clockOf, dateOf } from "../time/clock";
import { inZone, timesIn, useZone } from "../time/zone";
import { dotted } from "../ui/text";
import { TripChip } from "./TripChip";
import { routeOf, stationsOf } from "./trips";

/** A trip in brief: its span by the unit's clock, and its legs by their airports', or all in UTC. */
export function TripFacts({ trip, flights }: { trip: Trip; flights: Flight[] }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const zone = useZone();
  const when = (moment: string) => `${formats.weekday(dateOf(moment))} ${clockOf(moment)}`;
  return (
    <Group gap={8} wrap="nowrap" align="start" miw={0}>
      <TripChip trip={trip} style={{ marginTop: 1, minWidth: 36, maxWidth: 96 }}>
        {stationsOf(trip, flights)[0]}
      </TripChip>
      <div>
        <Text size="sm" fw={600}>
          {routeOf(trip.duties, flights)}
        </Text>
        <Text size="sm">
          {when(inZone(trip.start, zone))} – {when(inZone(trip.end, zone))}
          {zone === "utc" && " UTC"}
        </Text>
        {trip.duties
          .flatMap(({ legs }) => legs)
          .map(({ flight, deadhead }, key) => {
            const { number, origin, destination, departure, arrival } = flights[flight]!;
            const times = timesIn({ start: departure, end: arrival }, zone);
            return (
              <Text key={key} size="xs" c="dimmed">
                {dotted(
                  `${number} ${origin}–${destination}`,
                  zone === "utc" ? `${times} UTC` : t("trip.localTimes", { times }),
                  deadhead && t("trip.deadhead"),
                )}
              </Text>
            );
          })}
      </div>
    </Group>
  );
}
