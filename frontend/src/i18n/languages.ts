export const LANGUAGES = {
  en: { name: "English", locale: "en-GB" },
  "zh-Hant": { name: "繁體中文", locale: "zh-Hant-TW" },
};

export type Language = keyof typeof LANGUAGES;

export function isLanguage(code: string | null | undefined): code is Language {
  return Object.hasOwn(LANGUAGES, code ?? "");
}

/** The first of the browser's languages that there is a catalogue for. */
export function preferredLanguage(tags: readonly string[]): Language {
  return tags.find((tag) => /^(en|zh)\b/.test(tag))?.startsWith("zh") ? "zh-Hant" : "en";
}
