import { IconStarFilled } from "@tabler/icons-react";

import classes from "./Squads.module.css";

/** A squad's number on a duty. Its leader's is filled in, and has a star where there is room. */
export function SquadMark({ name, leads, tight }: { name: string; leads: boolean; tight?: boolean }) {
  return (
    <span className={classes.mark} data-leads={leads || undefined} data-tight={tight || undefined}>
      {leads && !tight && <IconStarFilled size={8} />}
      <span>{name}</span>
    </span>
  );
}
