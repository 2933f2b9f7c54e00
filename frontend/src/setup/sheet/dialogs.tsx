import { NativeSelect, Table, Text, Textarea, TextInput } from "@mantine/core";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";

import type { Period } from "../../api/types";
import { addDays, todayIn } from "../../time/days";
import { FormDialog } from "../FormDialog";
import classes from "../Setup.module.css";
import type { Cells, Row, Sheet } from "../types";
import { Field } from "./Field";
import { pasted } from "./rows";
import type { Save } from "./useSheet";

const PREVIEWED_ROWS = 5;

interface Props {
  sheet: Sheet;
  save: Save;
  onClose: () => void;
}

export function AddDialog({ sheet, save, onClose }: Props) {
  const { t } = useTranslation();
  const [cells, setCells] = useState<Cells>({});
  const [added, setAdded] = useState(0);
  const fields = useRef<HTMLDivElement>(null);
  const columns = sheet.columns.filter(({ access }) => access !== "derived");
  async function add() {
    await save({ add: [cells] });
    setAdded(added + 1);
    // The next row is often much like this one, so all but its identity stays.
    const kept = Object.entries(cells).filter(([name]) => name !== columns[0]!.name && name !== "name");
    setCells(Object.fromEntries(kept));
    fields.current?.querySelector("input")?.focus();
  }
  return (
    <FormDialog
      title={t("setup.sheet.addTo", { table: sheet.title })}
      action={t("setup.sheet.add")}
      andStay={t("setup.sheet.addAnother")}
      size={680}
      onSubmit={add}
      onClose={onClose}
    >
      <div ref={fields} className={classes.fields}>
        {columns.map((column, at) => (
          <Field
            key={column.name}
            column={column}
            focused={at === 0}
            value={cells[column.name] ?? ""}
            onChange={(value) => setCells({ ...cells, [column.name]: value })}
          />
        ))}
      </div>
      <Text size="sm" c="var(--good)" role="status" hidden={!added}>
        {t("setup.sheet.added", { count: added })}
      </Text>
    </FormDialog>
  );
}

export function PasteDialog({ sheet, save, onClose, text: initial }: Props & { text: string }) {
  const { t } = useTranslation();
  const [text, setText] = useState(initial);
  const { columns, rows, strays } = pasted(text, sheet.columns);
  const order = sheet.columns.filter(({ access }) => access === "edit" || access === "fixed");
  return (
    <FormDialog
      title={t("setup.sheet.pasteInto", { table: sheet.title })}
      action={t("setup.sheet.addRows", { count: rows.length })}
      disabled={!rows.length || strays.length > 0}
      size={760}
      onSubmit={() => save({ add: rows })}
      onClose={onClose}
    >
      <Textarea
        data-autofocus
        label={t("setup.sheet.pasted")}
        description={t("setup.sheet.pasteHint", { columns: order.map(({ title }) => title).join(" · ") })}
        error={strays.length > 0 && t("setup.sheet.strays", { columns: strays.join(", ") })}
        styles={{ error: { color: "var(--bad)" } }}
        rows={6}
        wrap="off"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      {rows.length > 0 && (
        <div className={classes.preview} tabIndex={0} role="group" aria-label={t("setup.sheet.preview")}>
          <Table
            fz="xs"
            data={{
              head: columns.map(({ title }) => title),
              body: rows.slice(0, PREVIEWED_ROWS).map((row) => columns.map(({ name }) => row[name])),
            }}
          />
        </div>
      )}
    </FormDialog>
  );
}

export function BulkDialog({ sheet, save, onClose, rows }: Props & { rows: Row[] }) {
  const { t } = useTranslation();
  const columns = sheet.columns.filter(({ access }) => access === "edit");
  const [column, setColumn] = useState(columns[0]!);
  const [value, setValue] = useState("");
  return (
    <FormDialog
      title={t("setup.sheet.changeRows", { count: rows.length })}
      action={t("setup.save")}
      onSubmit={() => save({ change: { rows, cells: { [column.name]: value } } })}
      onClose={onClose}
    >
      <NativeSelect
        data-autofocus
        label={t("setup.sheet.column")}
        value={column.name}
        data={columns.map(({ name, title }) => ({ value: name, label: title }))}
        onChange={(event) => {
          setColumn(columns.find(({ name }) => name === event.target.value)!);
          setValue("");
        }}
      />
      <Field column={column} value={value} onChange={setValue} />
    </FormDialog>
  );
}

export function RemoveDialog({
  sheet,
  save,
  onClose,
  rows,
  period,
}: Props & { rows: Row[]; period: Period }) {
  const { t } = useTranslation();
  const [today, eve] = [todayIn(period.timezone), addDays(period.start, -1)];
  const [lastDay, setLastDay] = useState(today < eve ? eve : today);
  const { name } = sheet;
  const retiring = name === "people";
  const named = rows.slice(0, PREVIEWED_ROWS).map(({ cells }) => cells.slice(0, 3).join(" ").trim());
  return (
    <FormDialog
      title={t(retiring ? "setup.sheet.retirePeople" : "setup.sheet.removeRows", { count: rows.length })}
      action={t(retiring ? "setup.sheet.retire" : "setup.sheet.remove")}
      danger
      onSubmit={() => save({ remove: rows, lastDay: retiring ? lastDay : undefined })}
      onClose={onClose}
    >
      <Text size="sm" fw={600} style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
        {[...named, ...(rows.length > named.length ? ["…"] : [])].join("\n")}
      </Text>
      <Text size="sm">
        {t(`setup.removal.${retiring || name === "shifts" || name === "flights" ? name : "other"}`)}
      </Text>
      {retiring && (
        <TextInput
          data-autofocus
          required
          type="date"
          label={t("setup.sheet.lastDay")}
          value={lastDay}
          onChange={(event) => setLastDay(event.target.value)}
        />
      )}
    </FormDialog>
  );
}
