import { Alert, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import { refreshPeriod } from "../period/queries";
import { ErrorAlert } from "../ui/ErrorAlert";
import { Loaded } from "../ui/Loaded";
import { useShowVersion } from "./address";
import { Confirm, Form } from "./Dialog";
import { type Restoring, useRestoring } from "./queries";
import type { TaskProps } from "./task";

export function RestoreForm({ period, version, onClose, onRestored }: TaskProps) {
  const { t } = useTranslation();
  const show = useShowVersion(period);
  const query = useRestoring(period, version);
  const restore = useMutation({
    mutationFn: ({ onto }: Restoring) =>
      body(
        api.POST("/api/rosters/{id}/restore/", {
          params: { path: { id: version.id } },
          body: { onto: onto?.id, revision: onto?.revision },
        }),
      ),
    onSuccess() {
      show();
      onClose();
      onRestored?.();
    },
    onSettled: () => refreshPeriod(period.id),
  });

  return (
    <Loaded query={query}>
      {(restoring) => {
        const { onto, people, past_days, left_out, pins } = restoring;
        const warnings = [
          past_days > 0 && t("versions.pastDays", { count: past_days }),
          left_out > 0 && t("versions.leftOut", { count: left_out }),
          pins > 0 && t("versions.pinsGo", { count: pins }),
        ].filter(Boolean);
        return (
          <Form onSubmit={() => restore.mutate(restoring)}>
            <Text size="sm" fw={600}>
              {people ? t("versions.restoreChanges", { count: people }) : t("publish.unchanged")}
            </Text>
            {people > 0 && (
              <Text size="sm">
                {t(onto?.state === "draft" ? "versions.replacesDraft" : "versions.opensDraft")}
              </Text>
            )}
            {warnings.map((warning, place) => (
              <Alert key={place} color="yellow" p="xs" icon={<IconAlertTriangle size={18} />}>
                {warning}
              </Alert>
            ))}
            <Confirm
              notice={<ErrorAlert error={restore.error} />}
              onCancel={onClose}
              disabled={people === 0}
              loading={restore.isPending}
            >
              {t("versions.restore")}
            </Confirm>
          </Form>
        );
      }}
    </Loaded>
  );
}
