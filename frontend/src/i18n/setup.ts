import i18next from "i18next";
import { initReactI18next } from "react-i18next";

import { en } from "./en";
import { isLanguage, preferredLanguage } from "./languages";
import { zhHant } from "./zh-Hant";

declare module "i18next" {
  interface CustomTypeOptions {
    resources: { translation: typeof en };
  }
}

const STORAGE_KEY = "rosterweb.language";
const remembered = localStorage.getItem(STORAGE_KEY);

i18next.on("languageChanged", (language) => {
  document.documentElement.lang = language;
  localStorage.setItem(STORAGE_KEY, language);
});

void i18next.use(initReactI18next).init({
  resources: { en: { translation: en }, "zh-Hant": { translation: zhHant } },
  lng: isLanguage(remembered) ? remembered : preferredLanguage(navigator.languages),
  fallbackLng: "en",
  // React escapes what it draws.
  interpolation: { escapeValue: false },
});
