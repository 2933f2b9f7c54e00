import { Button, CloseButton, Drawer, Text, TextInput } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { IconLayoutSidebarRight, IconSearch } from "@tabler/icons-react";
import { useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useTranslation } from "react-i18next";

import type { Calendar, RosterSummary, Violation } from "../api/types";
import { Counts } from "../findings/Counts";
import { FindingsPanel } from "../findings/FindingsPanel";
import { useFormats } from "../i18n/format";
import { todayIn } from "../time/days";
import { Loaded } from "../ui/Loaded";
import { dotted } from "../ui/text";
import { Grid, type GridHandle } from "./Grid";
import { Legend } from "./Legend";
import { useCalendar } from "./queries";
import classes from "./RosterCalendar.module.css";
import { cellOf, matching, sheetOf } from "./sheet";

export function RosterCalendar({ roster }: { roster: RosterSummary }) {
  return <Loaded query={useCalendar(roster)}>{(calendar) => <CalendarView calendar={calendar} />}</Loaded>;
}

function CalendarView({ calendar }: { calendar: Calendar }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const grid = useRef<GridHandle>(null);
  const [search, setSearch] = useState("");
  const sheet = useMemo(() => sheetOf(calendar), [calendar]);
  const rows = useMemo(() => matching(sheet.rows, search), [sheet, search]);

  const { open_seats, violations, published_at, published_by } = calendar.roster;
  const roomy = useMediaQuery("(width >= 900px)", true, { getInitialValueInEffect: false });
  const [panelChoice, setPanelChoice] = useState<boolean | null>(null);
  const panelOpen = panelChoice ?? (roomy && open_seats + violations > 0);

  function showViolation(violation: Violation) {
    // The person's row must be back in the grid before it can be scrolled to.
    flushSync(() => {
      setSearch("");
      if (!roomy) setPanelChoice(false);
    });
    grid.current?.reveal(cellOf(violation, sheet));
  }

  const panel = (
    <FindingsPanel
      calendar={calendar}
      sheet={sheet}
      onViolation={showViolation}
      onSeat={({ date }) => grid.current?.scrollToDay(sheet.dates.indexOf(date))}
    />
  );

  return (
    <div className={classes.calendar}>
      <div className={classes.toolbar}>
        <TextInput
          className={classes.search}
          size="xs"
          aria-label={t("calendar.search")}
          placeholder={t(roomy ? "calendar.search" : "calendar.searchBriefly")}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          leftSection={<IconSearch size={14} />}
          rightSection={
            search && (
              <CloseButton size="sm" aria-label={t("calendar.clearSearch")} onClick={() => setSearch("")} />
            )
          }
        />
        <Text size="xs" c="dimmed" truncate visibleFrom="sm">
          {dotted(
            t("calendar.zone", { zone: calendar.timezone }),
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
          <Grid ref={grid} sheet={sheet} rows={rows} today={todayIn(calendar.timezone)} />
          {rows.length === 0 && (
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
      <Legend sheet={sheet} />
    </div>
  );
}
