import type { ReactNode } from "react";

const UNBOXED = { display: "contents" };

/** Marks and abbreviations that depend on the room there is, with a `label` that says it all in words. */
export function Drawing({ label, children }: { label: string; children: ReactNode }) {
  return (
    <span role="img" aria-label={label} style={UNBOXED}>
      {children}
    </span>
  );
}
