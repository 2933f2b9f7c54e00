import { expect, test } from "vitest";

import { en } from "./en";
import { formatsOf } from "./format";
import { preferredLanguage } from "./languages";
import { zhHant } from "./zh-Hant";

function placeholders(catalogue: object): string[] {
  return Object.entries(catalogue).flatMap(([section, entry]: [string, string | object]) => {
    if (section.endsWith("_one")) return [];
    const found = typeof entry === "string" ? (entry.match(/{{.*?}}/g) ?? []) : placeholders(entry);
    return found.map((placeholder) => `${section}.${placeholder}`);
  });
}

test("both catalogues fill in the same values", () => {
  expect(placeholders(zhHant).sort()).toEqual(placeholders(en).sort());
});

test.each([
  [["zh-TW", "en"], "zh-Hant"],
  [["en-US", "zh-TW"], "en"],
  [["ja", "zh-HK"], "zh-Hant"],
  [["de"], "en"],
])("a browser set to %j gets %s", (tags, language) => {
  expect(preferredLanguage(tags)).toBe(language);
});

test("a period names its second year only when it has one", () => {
  const chinese = formatsOf("zh-Hant");
  expect(chinese.period("2027-03-01", "2027-03-07")).toBe("2027年3月1日 – 3月7日");
  expect(chinese.period("2026-12-28", "2027-01-03")).toBe("2026年12月28日 – 2027年1月3日");
});
