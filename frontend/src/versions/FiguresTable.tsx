import { useTranslation } from "react-i18next";

import type { RosterSummary } from "../api/types";
import { useFormats } from "../i18n/format";
import { briefHours } from "../time/clock";
import type { Difference } from "./queries";
import classes from "./Versions.module.css";

type Unit = RosterSummary["objectives"][number]["unit"];

interface Figure {
  title: string;
  unit: Unit;
  value: number;
}

interface Props {
  difference: Difference;
  titles: [string, string];
  currency: string;
}

/** Both versions are judged by today's data, so they have the same objectives. In each, lower is better. */
export function FiguresTable({ difference, titles, currency }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { old: before, new: after } = difference;
  if (!before) return null;

  const costApart =
    before.cost + after.cost > 0 && !after.roster.objectives.some(({ kind }) => kind === "cost");
  const figuresOf = ({ roster, cost }: typeof after): Figure[] => [
    { title: t("findings.violations"), unit: "count", value: roster.violations },
    ...roster.objectives,
    ...(costApart ? [{ title: t("versions.cost"), unit: "money" as const, value: cost }] : []),
  ];
  const earlier = figuresOf(before);
  const measured = (amount: number, { unit, value }: Figure) =>
    unit === "hours"
      ? t("measure.hours", { value: briefHours(amount) })
      : unit === "money"
        ? formats.money(amount, value)
        : formats.number(amount);

  return (
    <table className={`${classes.table} ${classes.figures}`} aria-label={t("versions.figures")}>
      <thead>
        <tr>
          <th scope="col">{t("versions.figure")}</th>
          <th scope="col">{titles[0]}</th>
          <th scope="col">{titles[1]}</th>
          <th scope="col">{t("versions.change")}</th>
        </tr>
      </thead>
      <tbody>
        {figuresOf(after).map((figure, place) => {
          const was = earlier[place]?.value ?? 0;
          const rise = figure.value - was;
          const size = measured(Math.abs(rise), figure);
          const trend = size === measured(0, figure) ? "same" : rise < 0 ? "better" : "worse";
          return (
            <tr key={place}>
              <th scope="row">
                {figure.title}
                {figure.unit === "money" && currency && <small> {currency}</small>}
              </th>
              <td>{measured(was, figure)}</td>
              <td>{measured(figure.value, figure)}</td>
              <td data-trend={trend}>
                {trend !== "same" && <b>{`${rise < 0 ? "−" : "+"}${size}`}</b>}{" "}
                <small>{t(`versions.trend.${trend}`)}</small>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
