import { SegmentedControl } from "@mantine/core";
import { useTranslation } from "react-i18next";

import { type Scale, SCALES } from "../calendar/axis";
import type { Shown } from "./useShown";

interface Props {
  shown: Shown;
  selectedDay: () => number | undefined;
}

export function ScaleSwitch({ shown: { view, change, sheet, today }, selectedDay }: Props) {
  const { t } = useTranslation();
  const { dates } = sheet;
  const monthly = dates.length >= 28 && dates.length <= 31;

  /** It closes in on the selected day. The date is always named, so that a link shows it tomorrow too. */
  function choose(scale: Scale) {
    const day = selectedDay() ?? Math.max(0, dates.indexOf(view.date || today));
    change({ scale, date: dates[day] });
  }

  return (
    <SegmentedControl
      size="xs"
      flex="none"
      aria-label={t("view.scale")}
      value={view.scale}
      onChange={choose}
      data={SCALES.map((value) => ({
        value,
        label: t(`view.scales.${value === "month" && !monthly ? "period" : value}`),
      }))}
    />
  );
}
