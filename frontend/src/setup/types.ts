import type { components, paths } from "../api/schema";

type Schemas = components["schemas"];

export type CatalogueEntry = Schemas["CatalogueEntry"];
export type Column = Schemas["SheetColumn"];
export type Setup = Schemas["Setup"];
export type Sheet = Schemas["Sheet"];
export type SheetName = paths["/api/periods/{id}/tables/{table}/"]["get"]["parameters"]["path"]["table"];
export type StatedObjective = Schemas["StatedObjective"];

/** Text by column. */
export type Cells = Record<string, string>;

/** Its `key` lasts through this browser's changes to it, whereas its `id` is that of its saved cells. */
export type Row = Schemas["SheetRow"] & { key: number };

export interface Edit {
  add?: Cells[];
  change?: { rows: Row[]; cells: Cells };
  remove?: Row[];
  lastDay?: string;
}
