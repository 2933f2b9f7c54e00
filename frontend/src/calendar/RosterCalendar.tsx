import { useMediaQuery } from "@mantine/hooks";
import { useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";

import type { Calendar, RosterSummary, Violation } from "../api/types";
import { EditorProvider } from "../editing/EditorProvider";
import { EditTools } from "../editing/EditTools";
import { FindingsPanel } from "../findings/FindingsPanel";
import { FlightList } from "../flights/FlightList";
import { ZoneContext } from "../time/zone";
import { type OpenTrip, TripDrawer } from "../trips/TripDrawer";
import { Loaded } from "../ui/Loaded";
import { Nobody } from "../view/Nobody";
import { Printout } from "../view/print/Printout";
import { Toolbar } from "../view/Toolbar";
import { useAddressedView } from "../view/useAddressedView";
import { useShown } from "../view/useShown";
import { EVERYONE, flightFiltersOf, type ViewState, withFlightFilters } from "../view/view";
import { FindingsPane } from "./FindingsPane";
import { Grid, type GridHandle } from "./Grid";
import { Legend } from "./Legend";
import { useCalendar } from "./queries";
import classes from "./RosterCalendar.module.css";
import { cellOf, sheetOf } from "./sheet";
import { spanOf } from "./spans";

export function RosterCalendar({ roster }: { roster: RosterSummary }) {
  const state = useAddressedView();
  return (
    <Loaded query={useCalendar(roster)}>
      {(calendar) => (
        <EditorProvider calendar={calendar}>
          <CalendarView calendar={calendar} state={state} />
        </EditorProvider>
      )}
    </Loaded>
  );
}

function CalendarView({ calendar, state }: { calendar: Calendar; state: ViewState }) {
  const grid = useRef<GridHandle>(null);
  const [opened, setOpened] = useState<OpenTrip | null>(null);
  const sheet = useMemo(() => sheetOf(calendar), [calendar]);
  const shown = useShown(sheet, state);
  const { view, change, listing, axis, today } = shown;
  const byFlight = view.by === "flights";

  const { open_seats, violations } = calendar.roster;
  const roomy = useMediaQuery("(width >= 900px)", true, { getInitialValueInEffect: false });
  const [panelChoice, setPanelChoice] = useState<boolean | null>(null);
  // Once work has begun, the panel must not come and go with the findings and move the days about.
  const panelOpen = panelChoice ?? (roomy && open_seats + violations > 0);

  function showViolation(violation: Violation) {
    const cell = cellOf(violation, sheet);
    const row = sheet.rows[cell.row];
    // The person's row must be back in the grid before it can be scrolled to.
    flushSync(() => {
      change({ by: "people", ...(row && !listing.rows.includes(row) && EVERYONE) });
      if (!roomy) setPanelChoice(false);
    });
    grid.current?.reveal(row?.person.id, cell.day);
  }

  return (
    <ZoneContext value={view.zone}>
      <div className={classes.calendar}>
        <Toolbar
          roster={calendar.roster}
          shown={shown}
          roomy={roomy}
          selectedDay={() => grid.current?.selectedDay()}
          onDay={(day) => grid.current?.scrollToDay(day)}
          panelOpen={panelOpen}
          onPanel={setPanelChoice}
        >
          <EditTools onMenu={byFlight ? undefined : (at) => grid.current?.openMenu(at)} />
        </Toolbar>
        <div className={classes.body} onFocus={() => roomy && setPanelChoice(panelOpen)}>
          <div className={classes.sheet}>
            <div className={classes.grid} inert={byFlight}>
              <Grid
                ref={grid}
                sheet={sheet}
                listing={listing}
                axis={axis}
                today={today}
                onDay={(day) => change({ date: sheet.dates[day] })}
                onTrip={setOpened}
              />
            </div>
            {byFlight && (
              <FlightList
                sheet={sheet}
                filters={flightFiltersOf(view)}
                onFilters={(filters) => change(withFlightFilters(filters))}
                onTrip={setOpened}
              />
            )}
            {!byFlight && listing.rows.length === 0 && <Nobody shown={shown} />}
          </div>
          <FindingsPane roomy={roomy} opened={panelOpen} onClose={() => setPanelChoice(false)}>
            <FindingsPanel
              calendar={calendar}
              sheet={sheet}
              onViolation={showViolation}
              onSeat={({ date }) =>
                grid.current?.scrollToDay(spanOf(date, 1, calendar.start, calendar.days).first)
              }
            />
          </FindingsPane>
        </div>
        {!byFlight && <Legend sheet={sheet} byTheClock={axis.scale === "day"} />}
        {/* A row that has changed no longer has the trip that was opened. */}
        <TripDrawer
          sheet={sheet}
          opened={opened && sheet.rows.includes(opened.row) ? opened : null}
          onChange={setOpened}
          onLegs={({ row, bar }) => {
            setOpened(null);
            grid.current?.openTask({ kind: "legs", person: row.person.id, day: bar.last });
          }}
        />
        <Printout calendar={calendar} shown={shown} />
      </div>
    </ZoneContext>
  );
}
