import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";
import { createPortal, flushSync } from "react-dom";

import type { Calendar } from "../../api/types";
import type { Shown } from "../useShown";
import { PrintedFlights } from "./PrintedFlights";
import { PrintedPeople } from "./PrintedPeople";
import classes from "./Printout.module.css";
import { Title } from "./Title";

/** The screen draws only the rows in view, so paper gets tables of its own, made only while printing. */
export function Printout({ calendar, shown }: { calendar: Calendar; shown: Shown }) {
  const [printedAt, setPrintedAt] = useState<string | null>(null);
  // The browser lays out the pages as soon as this event returns.
  useWindowEvent("beforeprint", () => flushSync(() => setPrintedAt(new Date().toISOString())));
  useWindowEvent("afterprint", () => setPrintedAt(null));
  if (!printedAt) return null;
  const Tables = shown.view.by === "flights" ? PrintedFlights : PrintedPeople;
  return createPortal(
    <div className={classes.printout} data-printout>
      <Tables shown={shown} title={<Title calendar={calendar} shown={shown} printedAt={printedAt} />} />
    </div>,
    document.body,
  );
}
