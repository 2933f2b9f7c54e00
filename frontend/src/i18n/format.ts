import { useTranslation } from "react-i18next";

import { isLanguage, type Language, LANGUAGES } from "./languages";

/** Dates and numbers as a language writes them. Dates are ISO text, shown as they are in any zone. */
export function formatsOf(language: Language) {
  const { locale } = LANGUAGES[language];
  const dates = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });
  const date = (options: Intl.DateTimeFormatOptions) => {
    const format = dates(options);
    return (iso: string) => format.format(new Date(iso));
  };
  const number = (maximumFractionDigits: number, options?: Intl.NumberFormatOptions) => {
    const format = new Intl.NumberFormat(locale, { maximumFractionDigits, ...options });
    return (value: number) => format.format(value);
  };
  const day = date({ weekday: "short", day: "numeric", month: "short" });
  const shortDay = date({ day: "numeric", month: "short" });
  const fullDay = date({ day: "numeric", month: "short", year: "numeric" });
  const whole = number(0);
  const cents = number(2, { minimumFractionDigits: 2 });

  return {
    day,
    fullDay: date({ weekday: "short", day: "numeric", month: "short", year: "numeric" }),
    weekday: date({ weekday: "short" }),
    weekdayLetter: date({ weekday: "narrow" }),
    shortMonth: date({ month: "short" }),
    month: date({ month: "long", year: "numeric" }),
    days: (first: string, last: string) =>
      first === last ? day(first) : `${shortDay(first)} – ${shortDay(last)}`,
    period(first: string, last: string) {
      if (first === last) return fullDay(first);
      // Intl's own ranges fall back to bare digits in Chinese.
      if (language === "en")
        return dates({ dateStyle: "medium" }).formatRange(new Date(first), new Date(last));
      return `${fullDay(first)} – ${(first.slice(0, 4) === last.slice(0, 4) ? shortDay : fullDay)(last)}`;
    },
    moment: (iso: string, timeZone: string) =>
      new Date(iso).toLocaleString(locale, {
        dateStyle: "medium",
        timeStyle: "short",
        hourCycle: "h23",
        timeZone,
      }),
    whole,
    /** Amounts that add up to one `total` have the same decimals; a large one needs none. */
    money: (amount: number, total = amount) => (total < 1000 ? cents : whole)(amount),
    /** As `percentage` in rosterweb/cli/figures.py: two decimals below 1%, and a gap never reads as none. */
    gap(share: number) {
      const percent = share > 0 ? Math.max(100 * share, 0.01) : 0;
      const digits = percent < 1 ? 2 : 1;
      const format = new Intl.NumberFormat(locale, {
        minimumFractionDigits: digits,
        maximumFractionDigits: digits,
        roundingMode: "halfEven",
      });
      // Python rounds the exact binary value, whereas Intl would round its shortest spelling.
      return `${format.format(percent.toFixed(20) as `${number}`)}%`;
    },
    tenths: number(1),
    signed: number(1, { signDisplay: "exceptZero" }),
    percent: number(1, { style: "percent" }),
    number: number(2),
  };
}

export type Formats = ReturnType<typeof formatsOf>;

const FORMATS: Record<Language, Formats> = { en: formatsOf("en"), "zh-Hant": formatsOf("zh-Hant") };

export function useFormats(): Formats {
  const { language } = useTranslation().i18n;
  return FORMATS[isLanguage(language) ? language : "en"];
}
