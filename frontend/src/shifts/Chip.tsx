import type { ComponentProps, CSSProperties } from "react";

import classes from "./Chip.module.css";
import { NEUTRAL, type Tint } from "./palette";

export interface Look {
  tint?: Tint;
  kind?: string;
  breach?: "violation" | "waived" | "soft";
}

/** The coloured box by which a duty, or leave, is known on every screen. */
export function Chip({
  tint = NEUTRAL,
  kind,
  breach,
  className = "",
  style,
  ...rest
}: Look & ComponentProps<"span">) {
  const colours = { "--fill": tint.fill, "--text": tint.ink, "--edge": tint.edge } as CSSProperties;
  return (
    <span
      className={`${classes.chip} ${className}`}
      data-kind={kind}
      data-breach={breach}
      style={{ ...colours, ...style }}
      {...rest}
    />
  );
}
