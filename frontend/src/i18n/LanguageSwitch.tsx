import { Button } from "@mantine/core";
import { IconLanguage } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import { type Language, LANGUAGES } from "./languages";

/** Offers the other language, under its own name. */
export function LanguageSwitch({ onChoose }: { onChoose: (language: Language) => void }) {
  const other = useTranslation().i18n.language === "en" ? "zh-Hant" : "en";
  return (
    <Button
      variant="subtle"
      color="gray"
      size="compact-sm"
      fw={500}
      lang={other}
      leftSection={<IconLanguage size={16} />}
      onClick={() => onChoose(other)}
    >
      {LANGUAGES[other].name}
    </Button>
  );
}
