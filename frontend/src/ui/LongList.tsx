import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";

const PAGE = 100;

/** Draws a list a page at a time: a roster can have thousands of open seats. */
export function LongList<T>({
  items,
  children,
}: {
  items: T[];
  children: (item: T, index: number) => ReactNode;
}) {
  const { t } = useTranslation();
  const [shown, setShown] = useState(PAGE);
  return (
    <>
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <Button variant="subtle" size="xs" fullWidth onClick={() => setShown(shown + PAGE)}>
          {t("app.showMore", { count: items.length - shown })}
        </Button>
      )}
    </>
  );
}
