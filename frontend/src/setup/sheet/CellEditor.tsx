import { type KeyboardEvent, useId, useRef, useState } from "react";

import type { Column } from "../types";
import classes from "./Grid.module.css";
import { Suggestions } from "./Suggestions";

/** Where the cursor goes next, in rows and columns. */
export type Step = [number, number];

interface Props {
  column: Column;
  initial: string;
  /** It was opened by typing its first character. */
  typed: boolean;
  /** With no text the edit was abandoned, and with no step the focus has gone elsewhere. */
  onDone: (text: string | null, step?: Step) => void;
}

export function CellEditor({ column, initial, typed, onDone }: Props) {
  const [text, setText] = useState(initial);
  const list = useId();
  const done = useRef(false);
  function finish(result: string | null, step?: Step) {
    if (done.current) return;
    done.current = true;
    onDone(result, step);
  }
  const shared = {
    autoFocus: true,
    className: classes.editor,
    "aria-label": column.title,
    value: text,
    onChange: (event: { target: { value: string } }) => setText(event.target.value),
    onBlur: () => finish(text),
    onKeyDown(event: KeyboardEvent) {
      event.stopPropagation();
      // Enter and Escape belong to an input method while it is composing.
      if (event.nativeEvent.isComposing) return;
      const way = event.shiftKey ? -1 : 1;
      if (event.key === "Enter") finish(text, [way, 0]);
      else if (event.key === "Tab") finish(text, [0, way]);
      else if (event.key === "Escape") finish(null, [0, 0]);
      else return;
      event.preventDefault();
    },
  };
  if (column.input === "choice") {
    return (
      <select {...shared}>
        {column.options.map(({ value, text }) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    );
  }
  return (
    <>
      <input
        {...shared}
        list={column.options.length ? list : undefined}
        autoComplete="off"
        placeholder={column.input === "date" ? "2027-03-01" : column.default || column.example}
        onFocus={({ target }) => target.setSelectionRange(typed ? text.length : 0, text.length)}
      />
      <Suggestions id={list} column={column} />
    </>
  );
}
