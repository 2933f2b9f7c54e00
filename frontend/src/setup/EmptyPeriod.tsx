import { IconCalendarPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

import type { Period } from "../api/types";
import { Notice } from "../ui/Notice";

export const EmptyPeriod: (props: { period: Period }) => ReactNode = () => {
  const { t } = useTranslation();
  return <Notice icon={IconCalendarPlus} title={t("period.empty")} hint={t("period.emptyHint")} />;
};
