import { useTranslation } from "react-i18next";

import type { RosterSummary } from "../api/types";
import { CompareAny } from "./CompareAny";
import { Dialog } from "./Dialog";
import { DiscardForm } from "./DiscardForm";
import { KeepForm } from "./KeepForm";
import { RestoreForm } from "./RestoreForm";
import type { TaskProps } from "./task";
import { titleOf } from "./title";

const FORMS = {
  compare: CompareAny,
  keep: KeepForm,
  restore: RestoreForm,
  discard: DiscardForm,
  delete: DiscardForm,
};

/** Something to do with a version. */
export interface Task {
  kind: keyof typeof FORMS;
  version: RosterSummary;
}

export function TaskDialog({ task, ...props }: Omit<TaskProps, "version"> & { task: Task | null }) {
  const { t } = useTranslation();
  const Content = task && FORMS[task.kind];
  return (
    <Dialog
      opened={task !== null}
      onClose={props.onClose}
      title={task ? t(`versions.titles.${task.kind}`, { title: titleOf(task.version, t) }) : ""}
      wide={task?.kind === "compare"}
    >
      {Content && <Content version={task.version} {...props} />}
    </Dialog>
  );
}
