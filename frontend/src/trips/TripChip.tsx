import type { ComponentProps } from "react";

import type { Trip } from "../api/types";
import { Chip, type Look } from "../shifts/Chip";
import { tripTint } from "./trips";

export function TripChip({ trip, ...rest }: { trip: Trip } & Look & ComponentProps<"span">) {
  return <Chip kind="trip" tint={tripTint(trip)} {...rest} />;
}
