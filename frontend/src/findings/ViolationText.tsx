import { IconAlertTriangleFilled, IconAlertTriangleOff, IconInfoCircle } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Person, Violation } from "../api/types";
import { useFormats } from "../i18n/format";
import { dotted } from "../ui/text";
import classes from "./Findings.module.css";

/** Given `people`, it also says who and when. */
export function ViolationText({ violation, people }: { violation: Violation; people?: Person[] }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { person, date, last_date, title, rule, kind, message, citation, waiver, cost } = violation;
  const Icon = cost ? IconInfoCircle : waiver ? IconAlertTriangleOff : IconAlertTriangleFilled;
  return (
    <span className={classes.text} data-waived={waiver ? true : undefined} data-soft={cost > 0 || undefined}>
      <Icon size={14} />
      <span>
        <b>
          {dotted(
            title,
            rule !== kind && rule,
            cost > 0 && t("findings.cost", { value: formats.number(cost) }),
          )}
        </b>
        {people && (
          <small>
            {dotted(people.find(({ id }) => id === person)?.name || person, formats.days(date, last_date))}
          </small>
        )}
        <span>{message}</span>
        {citation && <small>{t("editing.source", { citation })}</small>}
        {waiver && <em>{t("findings.waived", { by: waiver.by, reason: waiver.reason })}</em>}
      </span>
    </span>
  );
}
