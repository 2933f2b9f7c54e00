import { Button, Popover } from "@mantine/core";
import type { ReactNode } from "react";

import classes from "./Grid.module.css";

export const CURSOR_ID = "calendar-cursor";
const DETAILS_ID = "calendar-details";

export interface RowCursor {
  day: number;
  /** Selected, not merely under the mouse. */
  held: boolean;
  /** Says what is selected while its details would be in the way. */
  label?: string;
  action?: { label: string; run: () => void };
}

interface Props {
  cursor: RowCursor;
  left: number;
  children: ReactNode;
}

/** Marks a day in a row and floats its details beside it. */
export function CellCursor({ cursor: { day, held, label, action }, left, children }: Props) {
  return (
    <Popover
      opened={!label}
      withRoles={false}
      position="bottom-start"
      offset={4}
      shadow="md"
      transitionProps={{ duration: 0, exitDuration: 0 }}
      key={day}
    >
      <Popover.Target>
        <div
          id={held ? CURSOR_ID : undefined}
          className={classes.cursor}
          style={{ left }}
          role="gridcell"
          aria-colindex={day + 2}
          aria-label={label}
          aria-labelledby={label ? undefined : DETAILS_ID}
          data-held={held || undefined}
        />
      </Popover.Target>
      <Popover.Dropdown
        className={classes.details}
        // The days beneath stay within reach, unless the details have to be scrolled.
        ref={(details) => {
          const scrolls = held && details && details.scrollHeight > details.clientHeight;
          details?.toggleAttribute("data-scrolls", !!scrolls);
        }}
        // A click on the details must leave the focus, and so the selection, in the grid.
        onMouseDown={(event) => event.preventDefault()}
      >
        <div id={DETAILS_ID} role="tooltip">
          {children}
        </div>
        {action && (
          <Button size="compact-xs" mt={8} tabIndex={-1} onClick={action.run}>
            {action.label}
          </Button>
        )}
      </Popover.Dropdown>
    </Popover>
  );
}
