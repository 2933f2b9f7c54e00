import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

import classes from "./Versions.module.css";

interface Props {
  icon: Icon;
  urgent?: boolean;
  title: string;
  text: string;
  /** The ways on. */
  children: ReactNode;
}

export function Banner({ icon: Picture, urgent = false, title, text, children }: Props) {
  return (
    <div className={classes.banner} data-urgent={urgent || undefined}>
      <p role={urgent ? "alert" : "status"}>
        <Picture size={16} />
        <span>
          <b>{title}</b> {text}
        </span>
      </p>
      <div>{children}</div>
    </div>
  );
}
