import { memo } from "react";

import type { Column } from "../types";

export const Suggestions = memo(function Suggestions({ id, column }: { id: string; column: Column }) {
  return (
    <datalist id={id}>
      {column.options.map(({ value, text }) => (
        <option key={value} value={value} label={text || undefined} />
      ))}
    </datalist>
  );
});
