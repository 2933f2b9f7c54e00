import { Fragment } from "react";

import { clockOf, dayMark } from "../time/clock";

/** A time, or a span of two. Each that is not on `date` is marked with how many days it lies from it. */
export function Clocks({ date, moments }: { date: string; moments: string[] }) {
  return moments.map((moment, index) => (
    <Fragment key={index}>
      {index > 0 && "–"}
      {clockOf(moment)}
      <sup style={{ lineHeight: 0 }}>{dayMark(date, moment)}</sup>
    </Fragment>
  ));
}
