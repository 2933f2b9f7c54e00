import { ActionIcon, Button, Text } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconPencil, IconPlus, IconTrash } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import { api, body } from "../../api/client";
import { queryClient, refresh } from "../../api/queryClient";
import type { Period } from "../../api/types";
import { Loaded } from "../../ui/Loaded";
import { dotted } from "../../ui/text";
import { Faults } from "../Faults";
import { FormDialog } from "../FormDialog";
import { Part } from "../Part";
import { ofPeriod, refreshAllBut } from "../queries";
import classes from "../Setup.module.css";
import type { CatalogueEntry, StatedObjective } from "../types";
import { ObjectiveDialog } from "./ObjectiveDialog";
import { summaryOf, type Values } from "./parameters";

const IMPLIED = "open_seats";
const keyOf = (period: number) => ["setup", period, "objectives"];

export function Objectives({ period }: { period: Period }) {
  const { t } = useTranslation();
  const catalogue = useQuery({ queryKey: ["catalogue"], queryFn: () => body(api.GET("/api/catalogue/")) });
  const list = useQuery({
    queryKey: keyOf(period.id),
    queryFn: () => body(api.GET("/api/periods/{id}/objectives/", ofPeriod(period.id))),
  });
  return (
    <Part title={t("setup.sections.objectives")} hint={t("setup.objectives.hint")}>
      <Loaded query={catalogue}>
        {({ objectives }) => (
          <Loaded query={list}>
            {(stated) => <Ranking id={period.id} catalogue={objectives} {...stated} />}
          </Loaded>
        )}
      </Loaded>
    </Part>
  );
}

interface Props {
  id: number;
  catalogue: CatalogueEntry[];
  stamp: string;
  objectives: StatedObjective[];
}

/** A dialog keeps the list that it was opened on, so that it cannot overwrite a later one. */
interface Dialog {
  kind: "add" | "change" | "remove";
  at: number;
  stamp: string;
  objectives: StatedObjective[];
}

function Ranking({ id, catalogue, stamp, objectives }: Props) {
  const { t } = useTranslation();
  const [dialog, setDialog] = useState<Dialog | null>(null);
  const tablesOf = (list: StatedObjective[]): Values[] => list.map(({ parameters }) => parameters);

  async function save(tables: Values[], seen: string) {
    const queryKey = keyOf(id);
    try {
      const request = { ...ofPeriod(id), body: { stamp: seen, objectives: tables } };
      queryClient.setQueryData(queryKey, await body(api.PUT("/api/periods/{id}/objectives/", request)));
      refreshAllBut(queryKey);
    } catch (error) {
      await refresh({ queryKey });
      throw error;
    }
  }
  const move = useMutation({
    mutationFn([from, to]: [number, number]) {
      const tables = tablesOf(objectives);
      return save(tables.toSpliced(from, 1).toSpliced(to, 0, tables[from]!), stamp);
    },
  });
  const show = (kind: Dialog["kind"], at: number) => setDialog({ kind, at, stamp, objectives });
  const replace = ({ at, stamp, objectives }: Dialog, ...tables: Values[]) =>
    save(tablesOf(objectives).toSpliced(at, 1, ...tables), stamp);

  return (
    <>
      <Faults error={move.error} />
      <ol className={classes.ranking} aria-busy={move.isPending}>
        <li>
          <div>
            <b>{catalogue.find(({ kind }) => kind === IMPLIED)?.title}</b>
            <small>{t("setup.objectives.first")}</small>
          </div>
        </li>
        {objectives.map(({ name, title, parameters }, at) => {
          const step = (to: number) =>
            objectives[to] && !move.isPending ? () => move.mutate([at, to]) : undefined;
          const actions = [
            ["up", IconArrowUp, step(at - 1)],
            ["down", IconArrowDown, step(at + 1)],
            ["change", IconPencil, () => show("change", at)],
            ["remove", IconTrash, () => show("remove", at)],
          ] as const;
          return (
            <li key={name}>
              <div>
                <b>{title}</b>
                <small>{dotted(...summaryOf(parameters, t))}</small>
              </div>
              {actions.map(([action, Icon, onClick]) => (
                // Not `disabled`, which would drop the focus as it reaches the top.
                <ActionIcon
                  key={action}
                  variant="default"
                  aria-label={t(`setup.objectives.${action}`, { title })}
                  aria-disabled={!onClick}
                  data-disabled={!onClick || undefined}
                  onClick={onClick}
                >
                  <Icon size={15} />
                </ActionIcon>
              ))}
            </li>
          );
        })}
      </ol>
      <div>
        <Button size="xs" leftSection={<IconPlus size={14} />} onClick={() => show("add", objectives.length)}>
          {t("setup.objectives.add")}
        </Button>
      </div>
      {dialog?.kind === "remove" ? (
        <FormDialog
          title={t("setup.objectives.remove", { title: dialog.objectives[dialog.at]!.title })}
          action={t("setup.sheet.remove")}
          danger
          onSubmit={() => replace(dialog)}
          onClose={() => setDialog(null)}
        >
          <Text size="sm">{t("setup.removal.other")}</Text>
        </FormDialog>
      ) : (
        dialog && (
          <ObjectiveDialog
            catalogue={catalogue.filter(({ kind }) => kind !== IMPLIED)}
            initial={dialog.objectives[dialog.at]?.parameters}
            onSubmit={(values) => replace(dialog, values)}
            onClose={() => setDialog(null)}
          />
        )
      )}
    </>
  );
}
