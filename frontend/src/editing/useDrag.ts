import { useWindowEvent } from "@mantine/hooks";
import { type PointerEvent, useEffect, useEffectEvent, useRef, useState } from "react";

import type { Point } from "./CommandMenu";
import { type Hit, hitAt, type Surface } from "./surface";

const SLACK_PX = 5;
const EDGE_PX = 12;
const FASTEST_PX = 24;

interface Handlers {
  onStart: (from: Hit) => void;
  onMove: (over: Hit | null, from: Hit) => void;
  onEnd: (over: Hit | null) => void;
}

/** How far to scroll in one frame for a pointer near or beyond the edges `low` and `high`. */
function pull(at: number, low: number, high: number): number {
  const beyond = Math.min(0, at - low - EDGE_PX) + Math.max(0, at - high + EDGE_PX);
  return Math.sign(beyond) * Math.min(FASTEST_PX, Math.ceil(Math.abs(beyond) / 3));
}

/**
 * A mouse or pen drag over the grid, which scrolls at its edges. A finger scrolls instead.
 * It listens on the window, because the row that it began in may scroll away and be dropped.
 */
export function useDrag(surface: Surface, { onStart, onMove, onEnd }: Handlers) {
  const press = useRef<{ from: Hit; origin: Point; at: Point; begun: boolean }>(null);
  const dragged = useRef(false);
  const [dragging, setDragging] = useState(false);

  function follow() {
    if (press.current?.begun) onMove(hitAt(surface, press.current.at), press.current.from);
  }

  function abandon() {
    press.current = null;
    setDragging(false);
  }

  function end(over: Hit | null) {
    const begun = press.current?.begun;
    abandon();
    if (begun) onEnd(over);
  }

  useWindowEvent("pointermove", ({ clientX: x, clientY: y }) => {
    const now = press.current;
    if (!now) return;
    now.at = { x, y };
    if (now.begun) return follow();
    if (Math.hypot(x - now.origin.x, y - now.origin.y) < SLACK_PX) return;
    now.begun = dragged.current = true;
    setDragging(true);
    onStart(now.from);
  });
  useWindowEvent("pointerup", ({ clientX: x, clientY: y }) => {
    if (press.current) end(hitAt(surface, { x, y }));
  });
  useWindowEvent("pointercancel", () => end(null));

  const onFrame = useEffectEvent(() => {
    const scroller = surface.scroller.current;
    if (!scroller || !press.current) return;
    const { at } = press.current;
    const { left, top } = scroller.getBoundingClientRect();
    const { insets } = surface;
    scroller.scrollBy(
      pull(at.x, left + insets.left, left + scroller.clientWidth - insets.right),
      pull(at.y, top + insets.top, top + scroller.clientHeight),
    );
    follow();
  });
  useEffect(() => {
    if (!dragging) return;
    let frame = requestAnimationFrame(function next() {
      onFrame();
      frame = requestAnimationFrame(next);
    });
    return () => cancelAnimationFrame(frame);
  }, [dragging]);

  return {
    dragging,
    abandon,
    /** Whether the click that is being handled is only the end of a drag. */
    justDragged: () => dragged.current,
    onPointerDown(event: PointerEvent, canStart: boolean) {
      dragged.current = false;
      if (!canStart || event.pointerType === "touch" || event.button !== 0 || event.shiftKey) return;
      const at = { x: event.clientX, y: event.clientY };
      const from = hitAt(surface, at);
      press.current = from && { from, origin: at, at, begun: false };
    },
  };
}
