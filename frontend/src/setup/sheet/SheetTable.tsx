import { Button, Checkbox, Text, TextInput } from "@mantine/core";
import { IconClipboard, IconPencil, IconPlus, IconSearch, IconTrash } from "@tabler/icons-react";
import { useDeferredValue, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";

import type { Period } from "../../api/types";
import { dotted } from "../../ui/text";
import { Faults } from "../Faults";
import classes from "../Setup.module.css";
import type { Row, Sheet } from "../types";
import { AddDialog, BulkDialog, PasteDialog, RemoveDialog } from "./dialogs";
import { Grid } from "./Grid";
import { matching, sorted, type Sorting } from "./rows";
import { useSheet } from "./useSheet";

type Dialog = { kind: "add" } | { kind: "paste"; text: string } | { kind: "change" | "remove"; rows: Row[] };

export function SheetTable({ period, sheet }: { period: Period; sheet: Sheet }) {
  const { t } = useTranslation();
  const { rows: all, save, saving, saved } = useSheet(period.id, sheet);
  const [search, setSearch] = useState("");
  const [alertsOnly, setAlertsOnly] = useState(false);
  const [sorting, setSorting] = useState<Sorting | null>(null);
  const [selected, setSelected] = useState(new Set<number>());
  const [dialog, setDialog] = useState<Dialog | null>(null);
  const [error, setError] = useState<Error | null>(null);
  const [refused, setRefused] = useState("");
  const sought = useDeferredValue(search);
  const rows = useMemo(() => {
    const wanted = alertsOnly ? all.filter(({ alert }) => alert) : all;
    return sorted(matching(wanted, sheet.columns, sought), sheet.columns, sorting);
  }, [all, alertsOnly, sheet, sought, sorting]);
  // A bulk change never reaches a row that the search hides.
  const chosen = rows.filter(({ key }) => selected.has(key));
  const alerts = all.filter(({ alert }) => alert).length;
  const editable = sheet.shape === "rows";
  const shared = { sheet, save, onClose: () => setDialog(null) };

  function show(next: Dialog) {
    setError(null);
    setRefused("");
    setDialog(next);
  }

  function select(some: Row[], wanted: boolean) {
    const next = new Set(selected);
    for (const { key } of some) next[wanted ? "add" : "delete"](key);
    setSelected(next);
  }

  return (
    <>
      <div className={classes.toolbar}>
        <TextInput
          size="xs"
          type="search"
          aria-label={t("setup.sheet.searchIn", { table: sheet.title })}
          placeholder={t("setup.sheet.search")}
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        {(alerts > 0 || alertsOnly) && (
          <Checkbox
            size="xs"
            label={t("setup.sheet.alertsOnly", { count: alerts })}
            checked={alertsOnly}
            onChange={(event) => setAlertsOnly(event.target.checked)}
          />
        )}
        <Text size="xs" c="dimmed" role="status">
          {dotted(
            rows.length < all.length
              ? t("setup.sheet.someRows", { shown: rows.length, count: all.length })
              : t("setup.sheet.rows", { count: all.length }),
            chosen.length > 0 && t("setup.sheet.selected", { count: chosen.length }),
            refused && t("setup.sheet.fixed", { column: refused }),
            saving ? t("setup.saving") : saved && !error && t("setup.saved"),
          )}
        </Text>
        {editable && (
          <div className={classes.actions}>
            {chosen.length > 0 && (
              <>
                <Action icon={IconPencil} onClick={() => show({ kind: "change", rows: chosen })}>
                  {t("setup.sheet.change")}
                </Action>
                <Action icon={IconTrash} onClick={() => show({ kind: "remove", rows: chosen })}>
                  {t(sheet.name === "people" ? "setup.sheet.retire" : "setup.sheet.remove")}
                </Action>
              </>
            )}
            <Action icon={IconClipboard} onClick={() => show({ kind: "paste", text: "" })}>
              {t("setup.sheet.paste")}
            </Action>
            <Button size="xs" leftSection={<IconPlus size={14} />} onClick={() => show({ kind: "add" })}>
              {t("setup.sheet.add")}
            </Button>
          </div>
        )}
      </div>
      <Faults error={error} />
      {rows.length > 0 ? (
        <Grid
          {...{ sheet, all, rows, sorting, selected }}
          onSort={(column) =>
            setSorting(
              sorting?.column === column && sorting.descending
                ? null
                : { column, descending: sorting?.column === column },
            )
          }
          onSelect={select}
          onChange={(row, column, text) => {
            setError(null);
            setRefused("");
            save({ change: { rows: [row], cells: { [column.name]: text } } }).catch(setError);
          }}
          onFixed={({ title }) => setRefused(title)}
          onRemove={() => show({ kind: "remove", rows: chosen })}
          onPaste={(text) => show({ kind: "paste", text })}
        />
      ) : (
        <p className={classes.none}>
          {t(all.length ? "setup.sheet.noMatch" : editable ? "setup.sheet.empty" : "setup.sheet.none")}
        </p>
      )}
      {editable && rows.length > 0 && <p className={classes.keys}>{t("setup.sheet.keys")}</p>}
      {dialog?.kind === "add" && <AddDialog {...shared} />}
      {dialog?.kind === "paste" && <PasteDialog {...shared} text={dialog.text} />}
      {dialog?.kind === "change" && <BulkDialog {...shared} rows={dialog.rows} />}
      {dialog?.kind === "remove" && <RemoveDialog {...shared} rows={dialog.rows} period={period} />}
    </>
  );
}

interface ActionProps {
  icon: typeof IconPlus;
  onClick: () => void;
  children: string;
}

function Action({ icon: Icon, ...rest }: ActionProps) {
  return <Button size="xs" variant="default" leftSection={<Icon size={14} />} {...rest} />;
}
