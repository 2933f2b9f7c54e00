/** The keys of the calendar's commands; `mod` is Ctrl or ⌘. The first is the one shown. */
export const KEYS = {
  carry: ["Space", "M"],
  next: ["N"],
  add: ["A"],
  change: ["E"],
  legs: ["L"],
  clear: ["Delete", "Backspace"],
  copy: ["mod+C"],
  cut: ["mod+X"],
  paste: ["mod+V"],
  pin: ["P"],
  fill: ["F"],
  solve: ["R"],
  undo: ["mod+Z"],
  redo: ["mod+shift+Z", "mod+Y"],
} as const;

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function keyLabel(key: string): string {
  return key.replace("mod+", IS_APPLE ? "⌘" : "Ctrl+").replace("shift+", "Shift+");
}

export function isPressed(keys: readonly string[], event: KeyboardEvent): boolean {
  const name = event.key === " " ? "space" : event.key.toLowerCase();
  const pressed = `${event.ctrlKey || event.metaKey ? "mod+" : ""}${event.shiftKey ? "shift+" : ""}${name}`;
  return !event.altKey && keys.some((key) => key.toLowerCase() === pressed);
}
