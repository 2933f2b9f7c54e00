import { ActionIcon, Button, Checkbox, Group, NativeSelect, Text, TextInput } from "@mantine/core";
import { IconSearch, IconTrash } from "@tabler/icons-react";
import { useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";

import type { Cover, Flight } from "../api/types";
import { dateOf } from "../time/clock";
import { Clocks } from "../trips/Clocks";
import { LongList } from "../ui/LongList";
import { folded, roleText } from "../ui/text";
import { departuresFor } from "./departures";
import classes from "./Editing.module.css";
import { useEditor } from "./editor";
import { exchange, give } from "./gestures";
import { dateIn, legRow, legsOf, piecesOf, rowsOf, workOf } from "./pieces";
import type { Edit } from "./types";

// No role has a line break in it.
const DEADHEAD = "\n";

const keyOf = ({ number, date, origin }: Flight) => workOf({ activity: number, date, origin });

/** The legs of someone's trip on a day, and the flights that they could take. It stays open for the next leg. */
export function LegEditor({ person, day }: { person: string; day: number }) {
  const { t } = useTranslation();
  const { calendar, voice, apply } = useEditor();
  const [date, setDate] = useState(dateIn(calendar, day));
  const [search, setSearch] = useState("");
  const [anywhere, setAnywhere] = useState(false);
  const searchBox = useRef<HTMLInputElement>(null);
  // Taking out a leg can split the trip, and its parts must stay in view.
  const [inView, setInView] = useState(() => {
    const trips = piecesOf(calendar, person).filter(({ first, last }) => first <= day && day <= last);
    return rowsOf(trips).map(workOf);
  });
  const theirs = legsOf(calendar, person);
  const legs = theirs.filter(({ row }) => inView.includes(workOf(row)));

  const { dates, seatsOn } = useMemo(() => {
    const seats = new Map<string, Cover[]>();
    for (const seat of calendar.cover) {
      const key = workOf({ ...seat, activity: seat.shift });
      seats.set(key, [...(seats.get(key) ?? []), seat]);
    }
    return {
      dates: calendar.flights.map((flight) => flight.date),
      seatsOn: (flight: Flight) => seats.get(keyOf(flight)) ?? [],
    };
  }, [calendar]);
  const offered = (
    anywhere
      ? calendar.flights.filter((each) => each.date === date && !theirs.some(({ flight }) => flight === each))
      : departuresFor(calendar, person, date)
  ).filter(({ number, origin, destination }) =>
    folded(`${number} ${origin} ${destination}`).includes(folded(search).trim()),
  );

  // The button that was pressed is about to go.
  function applyAndStay(edit: Edit | null) {
    searchBox.current?.focus({ preventScroll: true });
    return apply(edit);
  }

  async function add(flight: Flight, role: string | null) {
    if (!(await applyAndStay(give(calendar, [legRow(person, flight, role)])))) return;
    setInView((keys) => [...keys, keyOf(flight)]);
    setDate(dateOf(flight.arrival));
    setSearch("");
  }

  return (
    <>
      {legs.length > 0 && (
        <ul className={classes.legs} aria-label={t("editing.legs.theirs")}>
          {legs.map((leg) => {
            const { row, flight, pinned } = leg;
            const named = { flight: `${flight.number} ${flight.origin}–${flight.destination}` };
            const held = row.kind === "deadhead" ? DEADHEAD : row.role;
            const roles = new Set([...seatsOn(flight).map(({ role }) => role), held, DEADHEAD]);
            const recast = (role: string) => [legRow(person, flight, role === DEADHEAD ? null : role)];
            return (
              <li key={keyOf(flight)}>
                <FlightFacts flight={flight} day={voice.formats.day(flight.date)} />
                <Group gap={6} wrap="nowrap">
                  <NativeSelect
                    size="xs"
                    aria-label={t("editing.legs.role", named)}
                    value={held}
                    data={[...roles].map((value) => ({
                      value,
                      label: value === DEADHEAD ? t("trip.deadhead") : roleText(value),
                    }))}
                    onChange={({ target }) =>
                      void apply(
                        exchange(
                          calendar,
                          [{ rows: [row], pinned }],
                          [{ rows: recast(target.value), pinned }],
                        ),
                      )
                    }
                  />
                  <ActionIcon
                    variant="default"
                    size={30}
                    aria-label={t("editing.legs.remove", named)}
                    onClick={() => void applyAndStay({ remove: [row] })}
                  >
                    <IconTrash size={15} />
                  </ActionIcon>
                </Group>
              </li>
            );
          })}
        </ul>
      )}
      <Text component="h3" size="sm" fw={600} mt={legs.length ? "md" : 0} mb={6}>
        {t("editing.legs.add")}
      </Text>
      <Group gap="xs" mb="xs">
        <NativeSelect
          size="xs"
          aria-label={t("flights.day")}
          value={date}
          onChange={(event) => setDate(event.target.value)}
          data={[...new Set([...dates, date])]
            .sort()
            .map((value) => ({ value, label: voice.formats.day(value) }))}
        />
        <TextInput
          ref={searchBox}
          data-autofocus
          type="search"
          size="xs"
          flex="1 1 120px"
          aria-label={t("editing.legs.search")}
          placeholder={t("editing.legs.search")}
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <Checkbox
          size="xs"
          label={t("editing.legs.anywhere")}
          checked={anywhere}
          onChange={(event) => setAnywhere(event.target.checked)}
        />
      </Group>
      {offered.length === 0 ? (
        <Text size="xs" c="dimmed" py={6}>
          {t(anywhere || search ? "flights.noMatch" : "editing.legs.none")}
        </Text>
      ) : (
        <ul className={classes.legs} aria-label={t("editing.legs.add")}>
          <LongList items={offered}>
            {(flight) => (
              <li key={keyOf(flight)}>
                <FlightFacts flight={flight} />
                <Group gap={4} justify="end">
                  {seatsOn(flight).map(({ role, filled, count, missing }) => (
                    <Button
                      key={role}
                      size="compact-xs"
                      variant={missing ? "filled" : "default"}
                      onClick={() => void add(flight, role)}
                    >
                      {`${roleText(role)} ${filled}/${count}`}
                    </Button>
                  ))}
                  <Button size="compact-xs" variant="default" onClick={() => void add(flight, null)}>
                    {t("trip.deadhead")}
                  </Button>
                </Group>
              </li>
            )}
          </LongList>
        </ul>
      )}
    </>
  );
}

function FlightFacts({ flight, day }: { flight: Flight; day?: string }) {
  return (
    <span className={classes.flight}>
      <b>{flight.number}</b>
      <span>{`${flight.origin}–${flight.destination}`}</span>
      <small>
        {day} <Clocks date={flight.date} moments={[flight.departure, flight.arrival]} />
      </small>
    </span>
  );
}
