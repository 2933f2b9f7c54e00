import { TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import { refreshPeriod } from "../period/queries";
import { ErrorAlert } from "../ui/ErrorAlert";
import { Confirm, Form } from "./Dialog";
import type { TaskProps } from "./task";

export function KeepForm({ period, version: { id, revision }, onClose }: TaskProps) {
  const { t } = useTranslation();
  const [name, setName] = useInputState("");
  const keep = useMutation({
    mutationFn: () =>
      body(api.POST("/api/rosters/{id}/keep/", { params: { path: { id } }, body: { name, revision } })),
    onSuccess: onClose,
    onSettled: () => refreshPeriod(period.id),
  });
  return (
    <Form onSubmit={() => keep.mutate()}>
      <TextInput
        label={t("versions.name")}
        description={t("versions.keepHint")}
        value={name}
        onChange={setName}
        maxLength={80}
        required
        data-autofocus
      />
      <Confirm
        notice={<ErrorAlert error={keep.error} />}
        onCancel={onClose}
        disabled={!name.trim()}
        loading={keep.isPending}
      >
        {t("versions.keepNow")}
      </Confirm>
    </Form>
  );
}
