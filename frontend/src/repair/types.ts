import type { components } from "../api/schema";

type Schemas = components["schemas"];

export type AddedFlight = Schemas["AddedFlightRequest"];
export type ChangedDuty = Schemas["ChangedDuty"];
export type Disruption = Schemas["DisruptionRequest"];
export type Proposal = Schemas["Proposal"];
export type Repair = Schemas["Repair"];
