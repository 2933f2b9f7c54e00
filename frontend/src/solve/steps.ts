export interface Sample {
  seconds: number;
  value: number;
}

/**
 * An SVG path on a 100 × 100 box that holds each value until the next, and the last until `until`.
 * Heights are logarithmic above the lowest value, or a poor first roster would flatten all later gains.
 */
export function stepPath(samples: Sample[], until: number): string {
  const values = samples.map(({ value }) => value);
  const lowest = Math.min(...values);
  const range = Math.log1p(Math.max(...values) - lowest);
  const end = Math.max(until, samples.at(-1)?.seconds ?? 0);
  const x = (seconds: number) => Math.round(end ? (100 * seconds) / end : 0);
  const y = (value: number) => Math.round(range ? 100 - (100 * Math.log1p(value - lowest)) / range : 100);
  const steps = samples.map(
    ({ seconds, value }, index) => `${index ? "H" : "M"}${x(seconds)}${index ? "V" : " "}${y(value)}`,
  );
  return steps.length ? `${steps.join("")}H100` : "";
}
