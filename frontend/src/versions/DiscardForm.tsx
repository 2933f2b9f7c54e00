import { Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import { refreshPeriod } from "../period/queries";
import { ErrorAlert } from "../ui/ErrorAlert";
import { useAskedVersion, useShowVersion } from "./address";
import { Confirm, Form } from "./Dialog";
import type { TaskProps } from "./task";

/** `version` is as it was when the dialog opened, so the server refuses if someone has changed it since. */
export function DiscardForm({ period, version: { id, revision, state }, onClose }: TaskProps) {
  const { t } = useTranslation();
  const show = useShowVersion(period);
  const isShown = useAskedVersion() === String(id);
  const discard = useMutation({
    mutationFn: () =>
      body(api.POST("/api/rosters/{id}/discard/", { params: { path: { id } }, body: { revision } })),
    onSuccess() {
      if (isShown) show();
      onClose();
    },
    onSettled: () => refreshPeriod(period.id),
  });
  const { published } = period;
  return (
    <Form onSubmit={() => discard.mutate()}>
      {state === "draft" && (
        <Text size="sm">
          {published
            ? t("versions.backToPublished", { version: published.version })
            : t("versions.backToEmpty")}
        </Text>
      )}
      <Text size="sm">{t(state === "draft" ? "versions.discardHint" : "versions.deleteHint")}</Text>
      <Confirm
        notice={<ErrorAlert error={discard.error} />}
        onCancel={onClose}
        color="var(--bad)"
        loading={discard.isPending}
      >
        {t(state === "draft" ? "versions.discard" : "versions.delete")}
      </Confirm>
    </Form>
  );
}
