import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

import type { Calendar } from "../api/types";
import { useFormats } from "../i18n/format";
import classes from "./Cost.module.css";

const PARTS = ["wages", "flight_pay", "per_diem", "hotels", "deadheads"] as const;

interface Props {
  title: string;
  parts: Partial<Calendar["expenses"]>;
  currency: string;
  /** Rows to follow the total. */
  children?: ReactNode;
}

/** The parts that cost anything, each with its share of their total. */
export function CostTable({ title, parts, currency, children }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const amounts = PARTS.flatMap((part) => (parts[part] ? { part, amount: parts[part] } : []));
  const total = amounts.reduce((sum, { amount }) => sum + amount, 0);
  return (
    <table className={classes.table} aria-label={title}>
      <thead>
        <tr>
          <th colSpan={2}>{title}</th>
          <td>{currency}</td>
        </tr>
      </thead>
      <tbody>
        {amounts.map(({ part, amount }) => (
          <tr key={part}>
            <th scope="row">{t(`cost.parts.${part}`)}</th>
            <td className={classes.share}>
              <span style={{ width: `${(100 * amount) / total}%` }} title={formats.percent(amount / total)} />
            </td>
            <td>{formats.money(amount, total)}</td>
          </tr>
        ))}
        <tr className={classes.total}>
          <th scope="row" colSpan={2}>
            {t("cost.total")}
          </th>
          <td>{formats.money(total)}</td>
        </tr>
        {children}
      </tbody>
    </table>
  );
}
