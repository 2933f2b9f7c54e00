import { Popover } from "@mantine/core";
import type { ReactNode } from "react";

import classes from "./Grid.module.css";

export const CURSOR_ID = "calendar-cursor";
const DETAILS_ID = "calendar-details";

export interface RowCursor {
  day: number;
  /** Selected, not merely under the mouse. */
  held: boolean;
}

/** Marks a day in a row and floats its details beside it. */
export function CellCursor({
  cursor: { day, held },
  left,
  children,
}: {
  cursor: RowCursor;
  left: number;
  children: ReactNode;
}) {
  return (
    <Popover
      key={day}
      opened
      withRoles={false}
      position="bottom-start"
      offset={4}
      shadow="md"
      transitionProps={{ duration: 0 }}
    >
      <Popover.Target>
        <div
          id={CURSOR_ID}
          className={classes.cursor}
          style={{ left }}
          role="gridcell"
          aria-colindex={day + 2}
          aria-labelledby={DETAILS_ID}
          data-held={held || undefined}
        />
      </Popover.Target>
      <Popover.Dropdown
        className={classes.details}
        style={{ pointerEvents: held ? "auto" : "none" }}
        // Scrolling the details must leave the focus, and so the selection, in the grid.
        onMouseDown={(event) => event.preventDefault()}
      >
        <div id={DETAILS_ID} role="tooltip">
          {children}
        </div>
      </Popover.Dropdown>
    </Popover>
  );
}
