import type { components } from "./schema";

type Schemas = components["schemas"];

export type Absence = Schemas["CalendarAbsence"];
export type Calendar = Schemas["Calendar"];
export type CalendarTrip = Schemas["CalendarTrip"];
export type Cover = Schemas["Cover"];
export type Duty = Schemas["CalendarDuty"];
export type Flight = Schemas["Flight"];
export type FlightDuty = Schemas["FlightDuty"];
export type Job = Schemas["Job"];
export type Me = Schemas["Me"];
export type MyDuty = Schemas["MyDuty"];
export type MyMonth = Schemas["MyMonth"];
export type Period = Schemas["Period"];
export type Person = Schemas["CalendarPerson"];
export type RosterSummary = Schemas["RosterSummary"];
export type Shares = Schemas["Shares"];
export type Shift = Schemas["CalendarShift"];
export type Trial = Schemas["Trial"];
export type Trip = Schemas["Trip"];
export type Unit = Schemas["Unit"];
export type Violation = Schemas["Violation"];
