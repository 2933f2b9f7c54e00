import { ActionIcon, Button, NativeSelect } from "@mantine/core";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import { useFormats } from "../i18n/format";
import classes from "./Toolbar.module.css";
import type { Shown } from "./useShown";

interface Props {
  shown: Shown;
  onDay: (day: number) => void;
}

/** Moves a week or a day through the period. */
export function Stepper({ shown: { axis, sheet, today }, onDay }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { dates } = sheet;
  const { scale, first, last } = axis;
  if (scale === "month") return null;

  // Not `disabled`: a button that loses the focus would send the keyboard back to the top of the page.
  const stepTo = (day: number) => ({
    variant: "default",
    "aria-disabled": !dates[day],
    "data-disabled": !dates[day] || undefined,
    onClick: () => dates[day] && onDay(day),
  });
  return (
    <div className={classes.stepper}>
      <ActionIcon size={30} {...stepTo(first - 1)} aria-label={t(`view.previous.${scale}`)}>
        <IconChevronLeft size={16} />
      </ActionIcon>
      {scale === "day" ? (
        <NativeSelect
          className={classes.date}
          size="xs"
          aria-label={t("view.date")}
          value={first}
          onChange={(event) => onDay(Number(event.target.value))}
          data={dates.map((date, day) => ({ value: String(day), label: formats.day(date) }))}
        />
      ) : (
        <span className={classes.date} aria-live="polite">
          {formats.days(dates[first]!, dates[last]!)}
        </span>
      )}
      <ActionIcon size={30} {...stepTo(last + 1)} aria-label={t(`view.next.${scale}`)}>
        <IconChevronRight size={16} />
      </ActionIcon>
      <Button size="xs" px={8} flex="none" {...stepTo(dates.indexOf(today))}>
        {t("calendar.today")}
      </Button>
    </div>
  );
}
