import { Button, Group, Paper, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Period } from "../../api/types";
import { Faults } from "../Faults";
import classes from "../Setup.module.css";
import type { Cells, Sheet } from "../types";
import { Field } from "./Field";
import { useSheet } from "./useSheet";

/** A sheet that has just one row. */
export function SheetForm({ period, sheet }: { period: Period; sheet: Sheet }) {
  const { t } = useTranslation();
  const { rows, save, saving, saved } = useSheet(period.id, sheet);
  const [cells, setCells] = useState<Cells>({});
  const [error, setError] = useState<Error | null>(null);
  const changed = Object.keys(cells).length > 0;
  return (
    <Paper
      component="form"
      withBorder
      p="md"
      maw={760}
      onSubmit={(event) => {
        event.preventDefault();
        setError(null);
        if (changed) save({ change: { rows, cells } }).then(() => setCells({}), setError);
      }}
    >
      <Stack gap="md">
        <div className={classes.fields}>
          {sheet.columns.map((column, at) => (
            <Field
              key={column.name}
              column={column}
              value={cells[column.name] ?? rows[0]!.cells[at]!}
              onChange={(value) => setCells({ ...cells, [column.name]: value })}
            />
          ))}
        </div>
        <Faults error={error} />
        <Group gap="sm">
          <Button type="submit" size="xs" loading={saving}>
            {t("setup.save")}
          </Button>
          <Text size="xs" c="dimmed" role="status">
            {changed ? t("setup.unsaved") : saved && t("setup.saved")}
          </Text>
        </Group>
      </Stack>
    </Paper>
  );
}
