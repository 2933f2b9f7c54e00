import { Checkbox, NativeSelect } from "@mantine/core";
import { useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";

import type { CrewedFlight, Sheet } from "../calendar/sheet";
import { useFormats } from "../i18n/format";
import { useZone } from "../time/zone";
import type { OpenTrip } from "../trips/TripDrawer";
import { filtered, type Filters, timetableOf } from "./filters";
import { FlightRow } from "./FlightRow";
import classes from "./Flights.module.css";

const ROW_HEIGHT = 34;

interface Props {
  sheet: Sheet;
  filters: Filters;
  onFilters: (filters: Filters) => void;
  onTrip: (opened: OpenTrip) => void;
}

const keyOf = ({ number, date, origin }: CrewedFlight) => `${date}\n${number}\n${origin}`;

/** Flights in order of departure. Only the rows in view are drawn. */
export function FlightList({ sheet, filters, onFilters, onTrip }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const zone = useZone();
  const scroller = useRef<HTMLDivElement>(null);
  const [expanded, setExpanded] = useState<string | null>(null);
  const { listed, dates, airports } = useMemo(() => timetableOf(sheet), [sheet]);
  const flights = useMemo(() => filtered(listed, filters), [listed, filters]);
  const rows = useVirtualizer({
    count: flights.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    getItemKey: useCallback((index: number) => keyOf(flights[index]!), [flights]),
    overscan: 8,
  });
  const toggle = useCallback(
    (flight: CrewedFlight) => setExpanded((key) => (key === keyOf(flight) ? null : keyOf(flight))),
    [],
  );
  function filter(change: Partial<Filters>) {
    onFilters({ ...filters, ...change });
    scroller.current?.scrollTo({ top: 0 });
  }

  return (
    <section className={classes.flights} aria-label={t("flights.title")}>
      <div className={classes.filters}>
        <NativeSelect
          size="xs"
          aria-label={t("flights.day")}
          value={filters.date}
          onChange={(event) => filter({ date: event.target.value })}
          data={[
            { value: "", label: t("flights.allDays") },
            ...dates.map((value) => ({ value, label: formats.day(value) })),
          ]}
        />
        <NativeSelect
          size="xs"
          aria-label={t("flights.airport")}
          value={filters.airport}
          onChange={(event) => filter({ airport: event.target.value })}
          data={[{ value: "", label: t("flights.allAirports") }, ...airports]}
        />
        <Checkbox
          size="xs"
          label={t("flights.openOnly")}
          checked={filters.openOnly}
          onChange={(event) => filter({ openOnly: event.target.checked })}
        />
        <span role="status">{t("flights.count", { count: flights.length })}</span>
      </div>
      <div className={classes.head} aria-hidden>
        {(["day", "flight", "route", "times", "seats", "crew"] as const).map((column) => (
          <span key={column} data-column={column}>
            {column === "times" ? t(`view.zones.${zone}`) : t(`flights.${column}`)}
          </span>
        ))}
      </div>
      <div ref={scroller} className={classes.scroller}>
        <ul style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ key, index, start }) => (
            <li
              key={key}
              ref={rows.measureElement}
              data-index={index}
              aria-posinset={index + 1}
              aria-setsize={flights.length}
              style={{ top: start }}
            >
              <FlightRow
                flight={flights[index]!}
                expanded={key === expanded}
                onToggle={toggle}
                onTrip={onTrip}
              />
            </li>
          ))}
        </ul>
        {flights.length === 0 && <p className={classes.none}>{t("flights.noMatch")}</p>}
      </div>
    </section>
  );
}
