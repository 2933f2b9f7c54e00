import { useMutation, useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";

import { api, ApiError, body } from "../../api/client";
import { queryClient, refresh } from "../../api/queryClient";
import { refreshAllBut } from "../queries";
import type { Edit, Row, Sheet, SheetName } from "../types";

const keyOf = (period: number, table: string) => ["setup", period, "sheet", table];

export function useSheetQuery(id: number, table: SheetName) {
  return useQuery({
    queryKey: keyOf(id, table),
    queryFn: () => body(api.GET("/api/periods/{id}/tables/{table}/", { params: { path: { id, table } } })),
  });
}

let lastKey = 0;

/**
 * A sheet's rows, and a way to change them. Changes are sent one after another and shown meanwhile, so
 * typing need not wait for a large roster to be checked.
 */
export function useSheet(id: number, sheet: Sheet) {
  const table = sheet.name as SheetName;
  const queryKey = keyOf(id, table);
  const [keys] = useState(() => new Map<string, number>());
  const [waiting, setWaiting] = useState<Edit[]>([]);

  const saved = useMemo(() => {
    const used = new Set<number>();
    return sheet.rows.map((row): Row => {
      let key = keys.get(row.id);
      if (key === undefined || used.has(key)) keys.set(row.id, (key = ++lastKey));
      used.add(key);
      return { ...row, key };
    });
  }, [sheet, keys]);

  const rows = useMemo(
    () =>
      waiting.reduce((shown, { change }) => {
        if (!change) return shown;
        const changed = new Set(change.rows.map(({ key }) => key));
        const cellsOf = (row: Row) =>
          sheet.columns.map(({ name }, at) => change.cells[name] ?? row.cells[at]!);
        return shown.map((row) => (changed.has(row.key) ? { ...row, cells: cellsOf(row) } : row));
      }, saved),
    [saved, waiting, sheet],
  );

  const mutation = useMutation({
    scope: { id: `setup ${id}` },
    mutationFn({ add, change, remove, lastDay }: Edit) {
      const now = queryClient.getQueryData<Sheet>(queryKey)?.rows ?? [];
      const ids = new Map(now.map((row) => [keys.get(row.id), row.id]));
      const idOf = (row: Row) => ids.get(row.key) ?? row.id;
      return body(
        api.POST("/api/periods/{id}/tables/{table}/", {
          params: { path: { id, table } },
          body: {
            add,
            change: change?.rows.map((row) => ({ id: idOf(row), cells: change.cells })),
            remove: remove?.map(idOf),
            last_day: lastDay,
          },
        }),
      );
    },
    async onSuccess(answer) {
      await queryClient.cancelQueries({ queryKey });
      const moved = Object.entries(answer.renamed).map(([old, now]) => [now, keys.get(old)!] as const);
      for (const [now, key] of moved) keys.set(now, key);
      queryClient.setQueryData(queryKey, answer);
      refreshAllBut(queryKey);
    },
    onError: (error) =>
      error instanceof ApiError && error.status === 409 ? refresh({ queryKey }) : undefined,
  });

  async function save(edit: Edit): Promise<void> {
    setWaiting((edits) => [...edits, edit]);
    try {
      await mutation.mutateAsync(edit);
    } finally {
      setWaiting((edits) => edits.filter((other) => other !== edit));
    }
  }

  return { rows, save, saving: waiting.length > 0, saved: mutation.isSuccess };
}

export type Save = ReturnType<typeof useSheet>["save"];
