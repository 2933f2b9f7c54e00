/** A shift's colours: day shifts are light tints, nights are dark, training is grey. */

import type { Shift } from "../api/types";

export interface Tint {
  fill: string;
  ink: string;
  edge: string;
}

export type Palette = ReadonlyMap<string, Tint>;

// OKLCH hues, ordered so that neighbours lie far apart. Red is kept for violations.
const DAY_HUES = [245, 150, 88, 305, 195, 55, 350, 118];
const NIGHT_HUES = [272, 220, 318, 175];
// Once the hues are used up they come round again at the next lightness.
const DAY_LIGHTNESS = [0.9, 0.8, 0.95];
const NIGHT_LIGHTNESS = [0.42, 0.52, 0.3];

export const NEUTRAL: Tint = { fill: "#dfe3e9", ink: "#2c3542", edge: "#7d8896" };

function pick(hues: number[], lightnesses: number[], index: number): [number, number] {
  return [hues[index % hues.length]!, lightnesses[Math.floor(index / hues.length) % lightnesses.length]!];
}

function dayTint(index: number): Tint {
  const [hue, lightness] = pick(DAY_HUES, DAY_LIGHTNESS, index);
  const chroma = (0.02 + (1 - lightness) * 0.4).toFixed(3);
  return {
    fill: `oklch(${lightness} ${chroma} ${hue})`,
    ink: `oklch(0.33 0.07 ${hue})`,
    edge: `oklch(0.62 0.11 ${hue})`,
  };
}

function nightTint(index: number): Tint {
  const [hue, lightness] = pick(NIGHT_HUES, NIGHT_LIGHTNESS, index);
  const fill = `oklch(${lightness} 0.075 ${hue})`;
  return { fill, ink: "white", edge: fill };
}

/** The server numbers each period's shifts, so every screen gives a shift the same colours. */
export function tintOf({ colour, night, training }: Pick<Shift, "colour" | "night" | "training">): Tint {
  return night ? nightTint(colour) : training ? NEUTRAL : dayTint(colour);
}
