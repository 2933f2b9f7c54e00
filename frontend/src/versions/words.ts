import type { Catalogue } from "../i18n/catalogue";

export const en = {};

export const zhHant: Catalogue<typeof en> = {};
