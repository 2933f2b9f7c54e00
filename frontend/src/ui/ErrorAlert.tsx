import { Alert } from "@mantine/core";
import { IconAlertCircle } from "@tabler/icons-react";
import type { TFunction } from "i18next";
import { useTranslation } from "react-i18next";

import { ApiError } from "../api/client";

export function messageOf(error: Error, t: TFunction): string {
  if (!(error instanceof ApiError)) return t("error.unreachable");
  return error.message || t("error.server", { status: error.status });
}

export function ErrorAlert({ error }: { error: Error | null }) {
  const { t } = useTranslation();
  if (!error) return null;
  return (
    <Alert color="red" p="xs" icon={<IconAlertCircle size={18} />} style={{ flex: "none" }}>
      {messageOf(error, t)}
    </Alert>
  );
}
