import { Button, CloseButton, Drawer, NativeSelect, SegmentedControl, Text, TextInput } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { IconLayoutSidebarRight, IconSearch } from "@tabler/icons-react";
import { useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useTranslation } from "react-i18next";

import type { Calendar, RosterSummary, Violation } from "../api/types";
import { Counts } from "../findings/Counts";
import { FindingsPanel } from "../findings/FindingsPanel";
import { NO_FILTERS } from "../flights/filters";
import { FlightList } from "../flights/FlightList";
import { useFormats } from "../i18n/format";
import { todayIn } from "../time/days";
import { type OpenTrip, TripDrawer } from "../trips/TripDrawer";
import { Loaded } from "../ui/Loaded";
import { dotted } from "../ui/text";
import { Grid, type GridHandle } from "./Grid";
import { Legend } from "./Legend";
import { useCalendar } from "./queries";
import classes from "./RosterCalendar.module.css";
import { cellOf, matching, sheetOf } from "./sheet";
import { spanOf } from "./spans";

export function RosterCalendar({ roster }: { roster: RosterSummary }) {
  return <Loaded query={useCalendar(roster)}>{(calendar) => <CalendarView calendar={calendar} />}</Loaded>;
}

function CalendarView({ calendar }: { calendar: Calendar }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const grid = useRef<GridHandle>(null);
  const [peopleSearch, setPeopleSearch] = useState("");
  const [chosenBase, setBase] = useState("");
  const [filters, setFilters] = useState(NO_FILTERS);
  const [view, setView] = useState<"people" | "flights">("people");
  const [opened, setOpened] = useState<OpenTrip | null>(null);
  const sheet = useMemo(() => sheetOf(calendar), [calendar]);
  const flying = sheet.flights.length > 0;
  const byFlight = flying && view === "flights";
  const base = sheet.bases.includes(chosenBase) ? chosenBase : "";
  const rows = useMemo(
    () => matching(sheet.rows, peopleSearch).filter(({ person }) => !base || person.base === base),
    [sheet, peopleSearch, base],
  );
  const search = byFlight ? filters.search : peopleSearch;
  const setSearch = (text: string) =>
    byFlight ? setFilters({ ...filters, search: text }) : setPeopleSearch(text);
  const searchLabel = t(byFlight ? "flights.search" : "calendar.search");

  const { open_seats, violations, published_at, published_by } = calendar.roster;
  const roomy = useMediaQuery("(width >= 900px)", true, { getInitialValueInEffect: false });
  const [panelChoice, setPanelChoice] = useState<boolean | null>(null);
  const panelOpen = panelChoice ?? (roomy && open_seats + violations > 0);

  function showViolation(violation: Violation) {
    // The person's row must be back in the grid before it can be scrolled to.
    flushSync(() => {
      setView("people");
      setPeopleSearch("");
      setBase("");
      if (!roomy) setPanelChoice(false);
    });
    grid.current?.reveal(cellOf(violation, sheet));
  }

  const panel = (
    <FindingsPanel
      calendar={calendar}
      sheet={sheet}
      onViolation={showViolation}
      onSeat={({ date }) => grid.current?.scrollToDay(spanOf(date, 1, calendar.start, calendar.days).first)}
    />
  );

  return (
    <div className={classes.calendar}>
      <div className={classes.toolbar} data-flying={flying || undefined}>
        {flying && (
          <SegmentedControl
            size="xs"
            flex="none"
            aria-label={t("calendar.view")}
            value={view}
            onChange={setView}
            data={[
              { value: "people", label: t("calendar.people") },
              { value: "flights", label: t("flights.title") },
            ]}
          />
        )}
        <TextInput
          className={classes.search}
          size="xs"
          aria-label={searchLabel}
          placeholder={roomy ? searchLabel : t("calendar.searchBriefly")}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          leftSection={<IconSearch size={14} />}
          rightSection={
            search && (
              <CloseButton size="sm" aria-label={t("calendar.clearSearch")} onClick={() => setSearch("")} />
            )
          }
        />
        {flying && !byFlight && sheet.bases.length > 0 && (
          <NativeSelect
            size="xs"
            flex="none"
            aria-label={t("calendar.base")}
            value={base}
            onChange={(event) => setBase(event.target.value)}
            data={[{ value: "", label: t("calendar.allBases") }, ...sheet.bases]}
          />
        )}
        <Text size="xs" c="dimmed" truncate visibleFrom="sm">
          {dotted(
            byFlight
              ? t("flights.localTimes")
              : t(flying ? "calendar.daysIn" : "calendar.zone", { zone: calendar.timezone }),
            published_at && t("period.publishedAt", { at: formats.moment(published_at, calendar.timezone) }),
            published_by,
          )}
        </Text>
        <Button
          size="xs"
          px={8}
          ml="auto"
          h="auto"
          mih={30}
          variant="subtle"
          color="gray"
          aria-expanded={panelOpen}
          rightSection={<IconLayoutSidebarRight size={16} />}
          onClick={() => setPanelChoice(!panelOpen)}
        >
          <Counts roster={calendar.roster} />
        </Button>
      </div>
      <div className={classes.body}>
        <div className={classes.sheet}>
          <div className={classes.grid} inert={byFlight}>
            <Grid
              ref={grid}
              sheet={sheet}
              rows={rows}
              today={todayIn(calendar.timezone)}
              onTrip={setOpened}
            />
          </div>
          {byFlight && (
            <FlightList
              roster={calendar.roster}
              sheet={sheet}
              filters={filters}
              onFilters={setFilters}
              onTrip={setOpened}
            />
          )}
          {!byFlight && rows.length === 0 && (
            <p className={classes.nobody} role="status">
              {search ? t("calendar.noMatch", { search }) : t("calendar.noPeople")}
            </p>
          )}
        </div>
        {roomy ? (
          panelOpen && (
            <aside className={classes.panel} aria-label={t("findings.title")}>
              {panel}
            </aside>
          )
        ) : (
          <Drawer
            opened={panelOpen}
            onClose={() => setPanelChoice(false)}
            position="bottom"
            size="75%"
            title={t("findings.title")}
            returnFocus={false}
            closeButtonProps={{ "aria-label": t("app.close") }}
            styles={{ body: { padding: 0 } }}
          >
            {panel}
          </Drawer>
        )}
      </div>
      {!byFlight && <Legend sheet={sheet} />}
      {/* A trip of an earlier revision has no place among the new one's flights. */}
      <TripDrawer
        sheet={sheet}
        opened={opened && sheet.rows.includes(opened.row) ? opened : null}
        onChange={setOpened}
      />
    </div>
  );
}
